package org.flowtruth.hunt.explain;

import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.flowtruth.engine.Limit;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.scenario.Scenario;

/** ACKs that queue behind other flows' data (Velho et al., section 4.3). */
final class CrossTrafficProbe extends Probe {
  private static final double BUSY = 0.2;

  CrossTrafficProbe() {
    super(Cause.ACK_CROSS_TRAFFIC);
  }

  /** The flows against this one or its rivals. Rivals stay: less competition proves nothing. */
  private static Set<Integer> reverseFlows(Suspect suspect) {
    BitSet ackChannels =
        FlowPaths.reversed(FlowPaths.channels(suspect.scenario(), suspect.rivals()));
    Set<Integer> flows = new TreeSet<>(FlowPaths.crossing(suspect.scenario(), ackChannels));
    suspect.rivals().forEach(flows::remove);
    return flows;
  }

  @Override
  Optional<String> symptom(Suspect suspect) {
    BitSet shared = FlowPaths.reversed(FlowPaths.channels(suspect.scenario(), suspect.rivals()));
    shared.and(FlowPaths.channels(suspect.scenario(), reverseFlows(suspect)));
    if (shared.isEmpty()) {
      return Optional.empty();
    }
    int channel = suspect.busiest(shared);
    Limit limit = suspect.trial().prediction().flows().get(suspect.flow()).limit();
    if (suspect.utilization(channel) < BUSY && limit.kind() != Limit.Kind.ACKS) {
      return Optional.empty();
    }
    return Optional.of(
        "ACKs share %s with data; it is %s full, and they wait %s there"
            .formatted(
                suspect.label(channel),
                FigureText.percent(suspect.utilization(channel)),
                FigureText.time(suspect.queueDelaySeconds(channel))));
  }

  @Override
  Check test(Suspect suspect, String symptom, Lab lab) {
    Set<Integer> reverse = reverseFlows(suspect);
    Scenario changed = Edits.keepFlows(suspect.scenario(), flow -> !reverse.contains(flow));
    String change =
        reverse.size() > 4
            ? "without the " + reverse.size() + " reverse flows"
            : reverse.stream()
                .map(suspect::id)
                .collect(Collectors.joining(", ", "without the reverse flows (", ")"));
    return experiment(suspect, symptom, change, changed, lab);
  }
}
