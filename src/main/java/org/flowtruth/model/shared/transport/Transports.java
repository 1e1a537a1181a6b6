package org.flowtruth.model.shared.transport;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;

/** The limits of the models that know some variants, and how a connection opens. */
public final class Transports {
  private Transports() {}

  /** The first variant in use that is not among the known ones. */
  public static Optional<String> unknown(Scenario scenario, Set<Tcp.Variant> known) {
    return scenario.variants().stream()
        .filter(variant -> !known.contains(variant))
        .findFirst()
        .map(Spelling::of);
  }

  /** Why a model of the usual handshake cannot time the transfers. Endless flows do not feel it. */
  public static Optional<String> otherOpening(Scenario scenario) {
    boolean transfers =
        IntStream.range(0, scenario.flows().size())
            .anyMatch(
                f ->
                    scenario.isTcp(f)
                        && !(scenario.flows().get(f).traffic() instanceof Traffic.Endless));
    return transfers && !scenario.tcp().handshake()
        ? Optional.of("the model's transfers begin with a handshake, and tcp.handshake is false")
        : Optional.empty();
  }
}
