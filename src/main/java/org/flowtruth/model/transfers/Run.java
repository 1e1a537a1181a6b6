package org.flowtruth.model.transfers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/** One run of a scenario. Only the flows under way have any state. */
final class Run {
  final double steps;

  private final Scenario scenario;
  private final Measure measure;
  private final Luck luck;
  private final Agenda agenda = new Agenda();
  private final FluidQueue[] queues;
  private final FlowResult[] results;
  private final Map<Integer, Tally> sending = new HashMap<>();
  private int transfersLeft;
  private double lastEndSeconds;

  Run(Scenario scenario, double steps, int draw) {
    this.scenario = scenario;
    this.steps = steps;
    luck = new Luck(draw);
    measure = scenario.measure();
    queues = new FluidQueue[scenario.network().channelCount()];
    for (int channel = 0; channel < queues.length; channel += 2) {
      Duplex link = new Duplex(scenario, channel, luck);
      queues[channel] = link.one;
      queues[channel + 1] = link.other;
    }
    results = new FlowResult[scenario.flows().size()];
    transfersLeft = (int) scenario.flows().stream().filter(Run::isSized).count();
  }

  private static boolean isSized(Flow flow) {
    return flow.traffic() instanceof Traffic.Sized;
  }

  /** Use once. */
  Outcome outcome() {
    boolean steady = measure.mode() == Measure.Mode.STEADY;
    if (steady) {
      agenda.add(
          measure.warmup().seconds(),
          now -> Arrays.stream(queues).forEach(queue -> queue.beginMeasuring(now)));
    }
    int[] byStart =
        IntStream.range(0, results.length)
            .boxed()
            .sorted(Comparator.comparingDouble(this::startSeconds))
            .mapToInt(Integer::intValue)
            .toArray();
    int started = 0;
    double nextStart = startSeconds(byStart[0]);
    double limitSeconds = measure.endSeconds();
    while ((steady || transfersLeft > 0)
        && Math.min(nextStart, agenda.nextSeconds()) < limitSeconds) {
      if (nextStart <= agenda.nextSeconds()) {
        start(byStart[started++]);
        nextStart =
            started < byStart.length ? startSeconds(byStart[started]) : Double.POSITIVE_INFINITY;
      } else {
        agenda.takeNext();
      }
    }
    if (!steady && transfersLeft > 0) {
      return Outcome.failed(
          "the transfers were not complete at the time limit, "
              + measure.duration()
              + "; raise measure.timeLimit");
    }
    return steady
        ? collect(limitSeconds, measure.duration().seconds())
        : collect(lastEndSeconds, lastEndSeconds);
  }

  private double startSeconds(int f) {
    return scenario.flows().get(f).start().seconds();
  }

  private void start(int f) {
    Flow flow = scenario.flows().get(f);
    Tally tally = new Tally(f, flow, measure);
    sending.put(f, tally);
    if (Double.isFinite(flow.stopSeconds())) {
      agenda.add(flow.stopSeconds(), now -> ended(tally, now, false));
    }
    for (int member = 0; member < flow.count(); member++) {
      Route route = new Route(scenario.route(f), queues, agenda, scenario.usesEcn(f));
      Sender sender = new Sender(this, scenario, f, route, tally);
      tally.members.add(sender);
      sender.start(startSeconds(f), luck.delayShare() * measure.startJitter().seconds());
    }
  }

  /** One member has completed, or the flow is stopped. */
  void ended(Tally tally, double atSeconds, boolean completed) {
    if (!sending.containsKey(tally.index)) {
      return;
    }
    boolean sized = isSized(scenario.flows().get(tally.index));
    lastEndSeconds = sized ? Math.max(lastEndSeconds, atSeconds) : lastEndSeconds;
    if (completed && !tally.isOver()) {
      return;
    }
    sending.remove(tally.index);
    results[tally.index] = tally.close(atSeconds);
    if (sized) {
      boolean endsRun = completed && measure.mode() == Measure.Mode.FIRST_COMPLETION;
      transfersLeft = endsRun ? 0 : transfersLeft - 1;
    }
  }

  private Outcome collect(double endSeconds, double windowSeconds) {
    for (int f = 0; f < results.length; f++) {
      if (results[f] == null) {
        Tally unstarted = new Tally(f, scenario.flows().get(f), measure);
        results[f] = sending.getOrDefault(f, unstarted).close(endSeconds);
      }
    }
    Network network = scenario.network();
    List<LinkResult> links = new ArrayList<>(queues.length);
    for (int c = 0; c < queues.length; c++) {
      links.add(queues[c].result(network.from(c), network.to(c), endSeconds, windowSeconds));
    }
    return Outcome.ok(windowSeconds, Arrays.asList(results), links);
  }
}
