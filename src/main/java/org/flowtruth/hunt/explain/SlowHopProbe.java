package org.flowtruth.hunt.explain;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.flowtruth.engine.Limit;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;

/** Slow links away from the bottleneck, for which some models cut a flow's share of it. */
final class SlowHopProbe extends Probe {
  private static final double SPEEDUP = 10;

  SlowHopProbe() {
    super(Cause.SLOW_HOPS);
  }

  /** The channel that limits the flow in the model, or else the fullest on its path. */
  private static int bottleneck(Suspect suspect) {
    Limit limit = suspect.trial().prediction().flows().get(suspect.flow()).limit();
    return limit.kind() == Limit.Kind.LINK ? limit.channel() : suspect.busiest(suspect.path());
  }

  /** The other channels of the flows that cross the bottleneck, where they are slower. */
  private static BitSet slowHops(Suspect suspect) {
    Scenario scenario = suspect.scenario();
    int bottleneck = bottleneck(suspect);
    BitSet one = new BitSet();
    one.set(bottleneck);
    List<Integer> rivals = FlowPaths.crossing(scenario, one);
    BitSet slow = new BitSet();
    FlowPaths.channels(scenario, rivals).stream()
        .filter(channel -> channel != bottleneck && rivals.size() > 1)
        .filter(c -> scenario.network().capacityBps(c) < scenario.network().capacityBps(bottleneck))
        .forEach(slow::set);
    return slow;
  }

  @Override
  Optional<String> symptom(Suspect suspect) {
    Network network = suspect.scenario().network();
    return slowHops(suspect).stream()
        .boxed()
        .min(Comparator.comparingDouble(network::capacityBps))
        .map(
            channel ->
                "flows compete for %s, and some also cross %s, of %s"
                    .formatted(
                        suspect.label(bottleneck(suspect)),
                        suspect.label(channel),
                        FigureText.rate(network.capacityBps(channel))));
  }

  @Override
  Check test(Suspect suspect, String symptom, Lab lab) {
    Scenario scenario = suspect.scenario();
    BitSet slow = slowHops(suspect);
    Rate fast = new Rate(SPEEDUP * scenario.network().capacityBps(bottleneck(suspect)));
    Scenario changed =
        Edits.mapLinks(
            scenario,
            index -> {
              Link link = scenario.links().get(index);
              return link.withBandwidths(
                  slow.get(2 * index) ? fast : link.bandwidth(),
                  slow.get(2 * index + 1) ? fast : link.reverseBandwidth());
            });
    return experiment(suspect, symptom, "with the slow hops at " + fast, changed, lab);
  }
}
