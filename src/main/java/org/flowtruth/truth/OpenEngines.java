package org.flowtruth.truth;

import java.util.List;
import org.flowtruth.ns3.Ns3Settings;

/** Engines that are opened together, so that a wrong name is found before any of them runs. */
public final class OpenEngines implements AutoCloseable {
  private final List<TruthEngine> engines;

  /** Starts nothing yet, so nothing is left open if one cannot be found. */
  public OpenEngines(List<EngineChoice> choices, Ns3Settings settings) {
    engines = choices.stream().map(choice -> choice.open(settings)).toList();
  }

  public List<TruthEngine> all() {
    return engines;
  }

  @Override
  public void close() {
    engines.forEach(TruthEngine::close);
  }
}
