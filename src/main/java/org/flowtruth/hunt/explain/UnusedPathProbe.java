package org.flowtruth.hunt.explain;

import java.util.BitSet;
import java.util.Optional;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/** A flow that gets too little although no link on its path is full (Velho et al., figure 6). */
final class UnusedPathProbe extends Probe {
  private static final double FULL = 0.85;

  UnusedPathProbe() {
    super(Cause.UNUSED_PATH);
  }

  @Override
  Optional<String> symptom(Suspect suspect) {
    int channel = suspect.busiest(suspect.path());
    return Optional.of(
            "no link on the path is full: the busiest, %s, is at %s"
                .formatted(
                    suspect.label(channel), FigureText.percent(suspect.utilization(channel))))
        .filter(text -> suspect.overestimated() && suspect.utilization(channel) < FULL);
  }

  @Override
  Check test(Suspect suspect, String symptom, Lab lab) {
    Scenario roomy = roomy(suspect);
    Check check =
        roomy.links().equals(suspect.scenario().links())
            ? untested(symptom, "no experiment", "the path has deep queues and no loss already")
            : experiment(suspect, symptom, "with deep queues and no loss on the wire", roomy, lab);
    return check.verdict() != Check.Verdict.ESTABLISHED && spareAccounts(suspect)
        ? check.with(Check.Verdict.OBSERVED, "yet the spare capacity makes up half of the error")
        : check;
  }

  /** Queues that hold two round trips of packets, which keeps a link full through a halving. */
  private static Scenario roomy(Suspect suspect) {
    Scenario scenario = suspect.scenario();
    BitSet path = suspect.path();
    double rttSeconds = FlowPaths.baseRttSeconds(scenario, suspect.flow());
    double packetSeconds =
        FlowPaths.packetSeconds(scenario, FlowPaths.narrowest(scenario, suspect.flow()));
    int packets = (int) Math.max(50, Math.ceil(2 * rttSeconds / packetSeconds));
    return Edits.mapLinks(
        scenario,
        index -> {
          Link link = scenario.links().get(index);
          int limit = Math.max(packets, link.queue().limitPackets());
          return path.get(2 * index) || path.get(2 * index + 1)
              ? link.withLoss(0).withQueue(new QueueDisc.DropTail(limit))
              : link;
        });
  }

  private static boolean spareAccounts(Suspect suspect) {
    Network network = suspect.scenario().network();
    double spareBps =
        suspect.path().stream()
            .mapToDouble(c -> (1 - suspect.utilization(c)) * network.capacityBps(c))
            .min()
            .orElseThrow();

    // A link's mean use says what a flow could have had only if the flow was there throughout.
    Flow flow = suspect.scenario().flows().get(suspect.flow());
    boolean throughout =
        flow.traffic() instanceof Traffic.Endless
            && flow.stop() == null
            && flow.start().seconds() <= suspect.scenario().measure().warmup().seconds();
    return throughout
        && Math.log1p(spareBps / flow.count() / suspect.trueBps()) >= suspect.error() / 2;
  }
}
