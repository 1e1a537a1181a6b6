package org.flowtruth.model.shared.queueing;

import java.util.Optional;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;

/** The limit of every model that is built on PFTK. */
public final class RenoOnly {
  private RenoOnly() {}

  /** Why PFTK does not describe the scenario's TCP, if it has any. */
  public static Optional<String> objection(Scenario scenario) {
    Tcp.Variant variant = scenario.tcp().variant();
    if (variant == Tcp.Variant.NEWRENO
        || scenario.flows().stream().allMatch(flow -> flow.traffic() instanceof Traffic.Udp)) {
      return Optional.empty();
    }
    return Optional.of("the PFTK formula describes newreno, not " + Spelling.of(variant));
  }
}
