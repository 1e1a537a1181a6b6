package org.flowtruth.model.transfers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.timing.Completions;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Runs of one scenario that differ in their {@link Luck}, as one outcome. */
final class Draws {
  /** Draws go on until they hold this many flows, of which 40 lie beyond the p99. */
  private static final int ENOUGH_FLOWS = 4000;

  /** If fewer of the flows lose anything, luck hardly reaches the p99. */
  private static final double LEAST_UNLUCKY_SHARE = 0.01;

  private final Scenario scenario;
  private final List<Outcome> draws;

  private Draws(Scenario scenario, List<Outcome> draws) {
    this.scenario = scenario;
    this.draws = draws;
  }

  static Outcome outcome(Scenario scenario, double steps, int mostDraws) {
    Outcome first = new Run(scenario, steps, 0).outcome();
    int count = Math.min(mostDraws, 1 + (ENOUGH_FLOWS - 1) / scenario.flows().size());
    if (count == 1
        || scenario.measure().mode() != Measure.Mode.ALL_COMPLETIONS
        || !completes(first)
        || first.flows().stream().filter(Draws::isUnlucky).count()
            < LEAST_UNLUCKY_SHARE * scenario.flows().size()) {
      return first;
    }
    List<Outcome> draws = new ArrayList<>(List.of(first));
    for (int draw = 1; draw < count; draw++) {
      Outcome next = new Run(scenario, steps, draw).outcome();
      if (completes(next)) {
        draws.add(next);
      }
    }
    return new Draws(scenario, draws).combined();
  }

  private static boolean completes(Outcome outcome) {
    return outcome.isOk()
        && outcome.flows().stream().allMatch(flow -> flow.completionSeconds() != null);
  }

  private static boolean isUnlucky(FlowResult flow) {
    return known(flow.loss()) > 0 || timeouts(flow) > 0;
  }

  private Outcome combined() {
    double[] seconds = completionSeconds();
    List<FlowResult> flows =
        IntStream.range(0, seconds.length).mapToObj(f -> flow(f, seconds[f])).toList();
    double endSeconds =
        IntStream.range(0, seconds.length)
            .mapToDouble(f -> scenario.flows().get(f).start().seconds() + seconds[f])
            .max()
            .orElseThrow();
    List<LinkResult> links =
        IntStream.range(0, draws.get(0).links().size()).mapToObj(c -> link(c, endSeconds)).toList();
    return Outcome.ok(endSeconds, flows, links);
  }

  private double[] completionSeconds() {
    double[] ideal = new double[scenario.flows().size()];
    Arrays.setAll(ideal, f -> Completions.idealSeconds(scenario, f));
    double[][] slowdowns = new double[draws.size()][ideal.length];
    for (int d = 0; d < slowdowns.length; d++) {
      List<FlowResult> flows = draws.get(d).flows();
      Arrays.setAll(slowdowns[d], f -> known(flows.get(f).completionSeconds()) / ideal[f]);
    }
    double[] typical = Ranks.typical(slowdowns);
    return IntStream.range(0, ideal.length).mapToDouble(f -> typical[f] * ideal[f]).toArray();
  }

  private FlowResult flow(int f, double seconds) {
    List<FlowResult> own = draws.stream().map(draw -> draw.flows().get(f)).toList();
    // The mean goodput of a count does not follow from its mean time, so it is a like draw's.
    FlowResult like =
        Collections.min(
            own,
            Comparator.comparingDouble(
                flow -> Math.abs(Math.log(known(flow.completionSeconds()) / seconds))));
    double mostBps = own.stream().mapToDouble(FlowResult::goodputBps).max().orElseThrow();
    return new FlowResult(
        like.id(),
        Math.min(mostBps, like.goodputBps() * known(like.completionSeconds()) / seconds),
        seconds,
        mean(draw -> known(draw.flows().get(f).rttSeconds())),
        mean(draw -> known(draw.flows().get(f).loss())),
        like.status(),
        like.limit(),
        Map.of(Tally.TIMEOUTS, mean(draw -> timeouts(draw.flows().get(f)))));
  }

  private LinkResult link(int c, double endSeconds) {
    LinkResult first = draws.get(0).links().get(c);
    double busySeconds = mean(draw -> draw.links().get(c).utilization() * draw.windowSeconds());
    return new LinkResult(
        first.from(),
        first.to(),
        Math.min(1, busySeconds / endSeconds),
        mean(draw -> known(draw.links().get(c).meanQueuePackets())),
        mean(draw -> known(draw.links().get(c).loss())),
        Map.of());
  }

  private double mean(ToDoubleFunction<Outcome> figure) {
    return draws.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static double timeouts(FlowResult flow) {
    return known(flow.details().get(Tally.TIMEOUTS));
  }

  /** A transfer that has completed has all its figures. */
  private static double known(@Nullable Double figure) {
    return Objects.requireNonNull(figure);
  }
}
