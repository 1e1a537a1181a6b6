package org.flowtruth.truth;

import java.util.function.Supplier;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.scenario.Scenario;

/**
 * One run that the store lacks.
 *
 * @param key its name in the store: hexadecimal digits
 * @param seconds its estimated time
 * @param scenario makes the scenario anew, so that waiting runs hold none
 */
public record Run(String key, long seed, double seconds, Supplier<Scenario> scenario) {
  public RunOptions options() {
    return new RunOptions(seed, true);
  }
}
