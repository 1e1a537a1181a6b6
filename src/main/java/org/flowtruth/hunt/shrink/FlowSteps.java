package org.flowtruth.hunt.shrink;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.flowtruth.format.Phrases;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** Fewer and plainer flows, the boldest steps first, in the manner of Zeller's delta debugging. */
final class FlowSteps {
  private FlowSteps() {}

  /** No step removes the flow {@code kept}. */
  static List<Step> removals(Scenario scenario, int kept) {
    List<Step> steps = new ArrayList<>();
    BitSet links = FlowPaths.channels(scenario, List.of(kept));
    links.or(FlowPaths.reversed(links));
    Set<Integer> near = new HashSet<>(FlowPaths.crossing(scenario, links));
    steps.add(
        new Step(
            "remove the flows that share no link with " + scenario.flows().get(kept).id(),
            () -> Edits.keepFlows(scenario, near::contains)));
    List<Integer> others =
        IntStream.range(0, scenario.flows().size()).filter(f -> f != kept).boxed().toList();
    for (int size = others.size(); size > 0; size = size == 1 ? 0 : (size + 1) / 2) {
      for (int from = 0; from < others.size(); from += size) {
        steps.add(removal(scenario, others.subList(from, Math.min(others.size(), from + size))));
      }
    }
    return steps;
  }

  private static Step removal(Scenario scenario, List<Integer> removed) {
    String first = scenario.flows().get(removed.get(0)).id();
    String last = scenario.flows().get(removed.get(removed.size() - 1)).id();
    return new Step(
        removed.size() == 1
            ? "remove flow " + first
            : "remove " + removed.size() + " flows, " + first + " to " + last,
        () -> {
          Set<Integer> gone = new HashSet<>(removed);
          return Edits.keepFlows(scenario, flow -> !gone.contains(flow));
        });
  }

  static List<Step> fewerMembers(Scenario scenario) {
    List<Step> steps = new ArrayList<>();
    steps.add(all(scenario, "give every flow one member", flow -> flow.withCount(1)));
    for (Flow flow : scenario.flows()) {
      for (int count : new int[] {1, flow.count() / 2, flow.count() - 1}) {
        if (count >= 1 && count < flow.count()) {
          String description = "give " + flow.id() + " " + Phrases.count(count, "member");
          steps.add(all(scenario, description, f -> f.equals(flow) ? f.withCount(count) : f));
        }
      }
    }
    return steps;
  }

  static List<Step> plainer(Scenario scenario) {
    List<Step> steps = new ArrayList<>();
    steps.add(all(scenario, "start all flows at once", flow -> flow.withTimes(Time.ZERO, null)));
    if (scenario.flows().stream().anyMatch(flow -> flow.variant() != null)) {
      for (Tcp.Variant variant : scenario.variants()) {
        steps.add(
            new Step(
                "give every flow " + Spelling.of(variant),
                () -> Edits.withVariant(scenario, variant)));
      }
    }
    if (scenario.measure().mode() == Measure.Mode.STEADY) {
      steps.add(all(scenario, "make all flows endless", flow -> flow.withTraffic(Traffic.ENDLESS)));
    }
    for (int digits = 1; digits <= 2; digits++) {
      int kept = digits;
      String description = "round the flows to " + Phrases.count(digits, "digit");
      steps.add(all(scenario, description, flow -> rounded(flow, kept)));
    }
    return steps;
  }

  private static Flow rounded(Flow flow, int digits) {
    Traffic traffic = flow.traffic();
    if (traffic instanceof Traffic.Sized sized) {
      traffic = new Traffic.Sized(new Size(Edits.rounded(sized.size().bytes(), digits)));
    } else if (traffic instanceof Traffic.Udp udp) {
      traffic = new Traffic.Udp(new Rate(Edits.rounded(udp.rate().bps(), digits)));
    }
    Time stop = flow.stop();
    return flow.withTraffic(traffic)
        .withTimes(
            new Time(Edits.rounded(flow.start().seconds(), digits)),
            stop == null ? null : new Time(Edits.rounded(stop.seconds(), digits)));
  }

  private static Step all(Scenario scenario, String description, UnaryOperator<Flow> change) {
    return new Step(
        description, () -> scenario.withFlows(scenario.flows().stream().map(change).toList()));
  }
}
