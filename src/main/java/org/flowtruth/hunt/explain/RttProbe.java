package org.flowtruth.hunt.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;

/** Flows that share a link by their round trips, otherwise than the model has it. */
final class RttProbe extends Probe {
  private static final double LEAST_RATIO = 1.2;

  /** A padding link is this much faster than its flow's first, so that it limits nothing. */
  private static final double PADDING_SPEED = 1000;

  /** But no faster than a truth can time. */
  private static final double LEAST_PACKET_SECONDS = 2e-8;

  RttProbe() {
    super(Cause.RTT_UNFAIRNESS);
  }

  private static double[] rttsSeconds(Suspect suspect) {
    return suspect.rivals().stream()
        .mapToDouble(flow -> FlowPaths.baseRttSeconds(suspect.scenario(), flow))
        .sorted()
        .toArray();
  }

  @Override
  Optional<String> symptom(Suspect suspect) {
    double[] rtts = rttsSeconds(suspect);
    double longest = rtts[rtts.length - 1];
    return Optional.of(
            "round trips from %s to %s compete"
                .formatted(FigureText.time(rtts[0]), FigureText.time(longest)))
        .filter(text -> longest >= LEAST_RATIO * rtts[0]);
  }

  /** Each rival starts behind a link of its own, which makes its round trip the longest's. */
  @Override
  Check test(Suspect suspect, String symptom, Lab lab) {
    Scenario scenario = suspect.scenario();
    double[] rtts = rttsSeconds(suspect);
    List<Link> links = new ArrayList<>(scenario.links());
    List<Flow> flows = new ArrayList<>(scenario.pinnedFlows());
    for (int f : suspect.rivals()) {
      long oneWayNanos =
          Math.round((rtts[rtts.length - 1] - FlowPaths.baseRttSeconds(scenario, f)) / 2 * 1e9);
      if (oneWayNanos == 0) {
        continue;
      }
      Flow flow = flows.get(f);
      String host = "pad" + f;
      while (scenario.network().node(host) >= 0) {
        host += "_";
      }
      double firstBps = scenario.network().capacityBps(scenario.route(f)[0]);
      double mostBps = 8.0 * scenario.tcp().dataPacketBytes() / LEAST_PACKET_SECONDS;
      Rate fast =
          new Rate(Math.max(firstBps, Math.rint(Math.min(mostBps, PADDING_SPEED * firstBps))));
      QueueDisc deep = new QueueDisc.DropTail(100_000);
      links.add(Link.of(host, flow.from(), fast, new Time(oneWayNanos / 1e9), deep));
      List<String> path = new ArrayList<>(flow.pinnedPath());
      path.add(0, host);
      flows.set(f, Edits.along(flow, path));
    }
    Scenario equal = Edits.rebuilt(scenario, links, flows);
    return experiment(suspect, symptom, "with equal round trips", equal, lab);
  }
}
