package org.flowtruth.hunt.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Traffic;

/**
 * Rivals that are not bulk TCP. They become endless flows and do not go, since less competition
 * would prove nothing.
 */
final class TrafficKindProbe extends Probe {
  private static final double BUSY = 0.5;

  private final String kinds;
  private final Predicate<Traffic> isOfKind;

  private TrafficKindProbe(Cause cause, String kinds, Predicate<Traffic> isOfKind) {
    super(cause);
    this.kinds = kinds;
    this.isOfKind = isOfKind;
  }

  static Probe udp() {
    return new TrafficKindProbe(Cause.UNRESPONSIVE_TRAFFIC, "UDP", Traffic.Udp.class::isInstance);
  }

  static Probe repeated() {
    return new TrafficKindProbe(
        Cause.SHORT_TRANSFERS,
        "mice or on-off traffic",
        traffic -> traffic instanceof Traffic.Mice || traffic instanceof Traffic.OnOff);
  }

  private List<Integer> flows(Suspect suspect) {
    return suspect.rivals().stream()
        .filter(flow -> isOfKind.test(suspect.scenario().flows().get(flow).traffic()))
        .toList();
  }

  @Override
  Optional<String> symptom(Suspect suspect) {
    BitSet shared = FlowPaths.channels(suspect.scenario(), flows(suspect));
    shared.and(suspect.path());
    return Optional.of(shared)
        .filter(channels -> !channels.isEmpty())
        .map(suspect::busiest)
        .filter(channel -> suspect.utilization(channel) >= BUSY)
        .map(
            channel ->
                "%s crosses %s, which is %s full"
                    .formatted(
                        kinds,
                        suspect.label(channel),
                        FigureText.percent(suspect.utilization(channel))));
  }

  @Override
  Check test(Suspect suspect, String symptom, Lab lab) {
    List<Flow> flows = new ArrayList<>(suspect.scenario().flows());
    flows(suspect).forEach(flow -> flows.set(flow, flows.get(flow).withTraffic(Traffic.ENDLESS)));
    String change = "with endless TCP flows in place of the " + kinds;
    return experiment(suspect, symptom, change, suspect.scenario().withFlows(flows), lab);
  }
}
