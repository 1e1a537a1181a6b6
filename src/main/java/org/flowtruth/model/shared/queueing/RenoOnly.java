package org.flowtruth.model.shared.queueing;

import java.util.Optional;
import java.util.Set;
import org.flowtruth.model.shared.transport.Transports;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/** The limit of every model that is built on PFTK. */
public final class RenoOnly {
  private RenoOnly() {}

  /** Why PFTK does not describe the scenario's TCP, if it has any. */
  public static Optional<String> objection(Scenario scenario) {
    return Transports.unknown(scenario, Set.of(Tcp.Variant.NEWRENO))
        .map(variant -> "the PFTK formula describes newreno, not " + variant)
        .or(() -> Transports.otherOpening(scenario));
  }
}
