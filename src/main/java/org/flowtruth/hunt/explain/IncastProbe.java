package org.flowtruth.hunt.explain;

import java.util.BitSet;
import java.util.Comparator;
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

/** Many senders whose first windows meet in one queue (Phanishayee et al., 2008). */
final class IncastProbe extends Probe {
  private static final int LEAST_SENDERS = 4;

  IncastProbe() {
    super(Cause.INCAST);
  }

  /** The packets of the first windows of transfers that begin within a round trip of this one. */
  private static double burstPackets(Suspect suspect, int channel) {
    Scenario scenario = suspect.scenario();
    double start = scenario.flows().get(suspect.flow()).start().seconds();
    double rttSeconds = suspect.rttSeconds(suspect.flow());
    BitSet one = new BitSet();
    one.set(channel);
    int senders = 0;
    double packets = 0;
    for (int f : FlowPaths.crossing(scenario, one)) {
      Flow flow = scenario.flows().get(f);
      double apartSeconds =
          Math.abs(flow.start().seconds() - start) + scenario.measure().startJitter().seconds();
      if (flow.traffic() instanceof Traffic.Sized sized && apartSeconds <= rttSeconds) {
        double segments = Math.ceil(sized.size().bytes() / scenario.tcp().mssBytes());
        senders += flow.count();
        packets += flow.count() * Math.min(segments, scenario.tcp().initialWindowSegments());
      }
    }
    return senders >= LEAST_SENDERS ? packets : 0;
  }

  private static Optional<Integer> flooded(Suspect suspect) {
    Network network = suspect.scenario().network();
    return suspect.path().stream()
        .filter(channel -> suspect.drops(channel) >= 1)
        .filter(c -> burstPackets(suspect, c) > network.link(c).queue().limitPackets())
        .boxed()
        .max(Comparator.comparingDouble(suspect::drops));
  }

  @Override
  Optional<String> symptom(Suspect suspect) {
    return flooded(suspect)
        .map(
            channel ->
                "first windows of %d packets in all meet at %s, which holds %d and loses %s"
                    .formatted(
                        (long) burstPackets(suspect, channel),
                        suspect.label(channel),
                        suspect.scenario().network().link(channel).queue().limitPackets(),
                        FigureText.percent(suspect.loss(channel))));
  }

  @Override
  Check test(Suspect suspect, String symptom, Lab lab) {
    Scenario scenario = suspect.scenario();
    BitSet path = suspect.path();
    Scenario roomy =
        Edits.mapLinks(
            scenario,
            index -> {
              Link link = scenario.links().get(index);
              boolean crossed = path.get(2 * index) || path.get(2 * index + 1);
              return crossed ? link.withQueue(bottomless(link.queue())) : link;
            });
    return experiment(suspect, symptom, "with queues that hold every burst", roomy, lab);
  }

  private static QueueDisc bottomless(QueueDisc queue) {
    int limit = Math.max(1_000_000, queue.limitPackets());
    return queue instanceof QueueDisc.Step step
        ? new QueueDisc.Step(limit, step.thresholdPackets())
        : new QueueDisc.DropTail(limit);
  }
}
