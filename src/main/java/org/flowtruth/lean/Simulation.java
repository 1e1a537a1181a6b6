package org.flowtruth.lean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Series;
import org.flowtruth.lean.meter.FlowCounts;
import org.flowtruth.lean.meter.SeriesTable;
import org.flowtruth.lean.net.Clock;
import org.flowtruth.lean.net.Fabric;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.lean.net.Wires;
import org.flowtruth.lean.tcp.FlowContext;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** One run. A flow is built when its start comes, and a member is forgotten when it ends. */
final class Simulation {
  private static final int EVENTS_BETWEEN_CHECKS = 1 << 16;
  private static final int MOST_SIZED_FLOWS_WITH_SERIES = 1000;

  private final Scenario scenario;
  private final long mostEvents;
  private final @Nullable SeriesTable series;
  private final Fabric fabric;
  private final Clock clock;
  private final SplittableRandom random;
  private final UsedChannels channels;
  private final FlowCounts[] meters;
  private final int[] flowsByStart;
  private final Clock.Timer launchTimer;
  private final Set<Member> members = new LinkedHashSet<>();
  private int launched;
  private long unsettled;
  private long end;
  private long reached;
  private long pause;
  private boolean complete;
  private @Nullable String failure;
  private long hops;
  private long firings;

  Simulation(Scenario scenario, RunOptions options) {
    this(scenario, options, Long.MAX_VALUE);
  }

  /** It fails soon after so many events, which are hops and timers. */
  Simulation(Scenario scenario, RunOptions options, long mostEvents) {
    this.scenario = scenario;
    this.mostEvents = mostEvents;
    series = options.series() ? new SeriesTable(scenario.measure()) : null;
    random = new SplittableRandom(options.seed());
    channels = new UsedChannels(scenario, random.split());
    fabric = channels.fabric;
    clock = fabric.clock;
    List<Flow> flows = scenario.flows();
    meters = new FlowCounts[flows.size()];
    long sized = flows.stream().filter(Simulation::isSized).count();
    boolean many = sized > MOST_SIZED_FLOWS_WITH_SERIES;
    for (int f = 0; f < flows.size(); f++) {
      Flow flow = flows.get(f);
      meters[f] = new FlowCounts(fabric, flow, scenario.tcp().mssBytes());
      if (series != null && !(many && isSized(flow))) {
        meters[f].addSeriesTo(series);
      }
      unsettled += isSized(flow) ? flow.count() : 0;
    }
    if (series != null) {
      channels.addSeriesTo(series);
    }
    flowsByStart =
        IntStream.range(0, flows.size())
            .boxed()
            .sorted(Comparator.comparingDouble(f -> flows.get(f).start().seconds()))
            .mapToInt(f -> f)
            .toArray();

    end = Ticks.of(scenario.measure().endSeconds());
    launchTimer = clock.timer(this::launch);
    launchTimer.set(0);
  }

  private static boolean isSized(Flow flow) {
    return flow.traffic() instanceof Traffic.Sized;
  }

  Outcome run() {
    runUntil(fabric.warmup);
    channels.endWarmup();
    Arrays.stream(meters).forEach(FlowCounts::endWarmup);
    runUntil(end);
    if (failure != null) {
      return Outcome.failed(failure);
    }
    if (scenario.measure().mode() != Measure.Mode.STEADY && !complete) {
      return Outcome.failed(
          "the transfers were not complete at the time limit, "
              + scenario.measure().duration()
              + "; raise measure.timeLimit");
    }
    return outcome();
  }

  private void runUntil(long instant) {
    while (series != null && series.nextDue() < Math.min(instant, endOfSamples())) {
      runEventsBefore(series.nextDue());
      if (series.nextDue() < endOfSamples()) {
        series.sample();
      }
      if (series.isTooLarge()) {
        fail("the time series pass 40 million values; raise measure.sampleInterval");
      }
    }
    runEventsBefore(instant);
  }

  /** After hours, seconds round to several ticks, and must not leave a sliver of a last step. */
  private long endOfSamples() {
    return end - (end >> 48);
  }

  private void runEventsBefore(long instant) {
    while (reached < Math.min(instant, end)) {
      if (reached == fabric.wires.horizon()) {
        fabric.wires.moveHorizon();
      }
      pause = Math.min(Math.min(instant, end), fabric.wires.horizon());
      reached = runSomeEvents() ? reached : pause;
      if (Thread.currentThread().isInterrupted()) {
        fail("the run was interrupted");
      } else if (hops + firings > mostEvents) {
        fail("the run passed its budget of " + mostEvents + " events");
      }
    }
  }

  /** Says whether there may be more before the pause. */
  private boolean runSomeEvents() {
    Wires wires = fabric.wires;
    for (int event = 0; event < EVENTS_BETWEEN_CHECKS; event++) {
      long arrival = wires.nextDue();
      long timer = clock.nextDue();
      if (arrival < timer && arrival < pause) {
        clock.advanceTo(arrival);
        fabric.channels[wires.nextChannel()].deliver(arrival);
        hops++;
      } else if (timer < pause) {
        clock.fireNext();
        firings++;
      } else {
        return false;
      }
    }
    return true;
  }

  private void launch() {
    for (; launched < flowsByStart.length; launched++) {
      int f = flowsByStart[launched];
      Flow flow = scenario.flows().get(f);
      long start = Ticks.of(flow.start().seconds());
      if (start > clock.now()) {
        launchTimer.set(start);
        return;
      }
      FlowContext context = channels.context(f, meters[f]);
      for (int member = 0; member < flow.count(); member++) {
        members.add(new Member(this, context, flow, random.split()));
      }
    }
  }

  /** A sized member has completed, or never will. */
  void settled(boolean completed) {
    Measure.Mode mode = scenario.measure().mode();
    boolean last = --unsettled == 0 || (completed && mode == Measure.Mode.FIRST_COMPLETION);
    if (last && mode != Measure.Mode.STEADY) {
      complete = true;
      endNow();
    }
  }

  void forget(Member member) {
    members.remove(member);
  }

  void fail(String reason) {
    failure = reason;
    endNow();
  }

  private void endNow() {
    end = clock.now();
    pause = end;
  }

  private Outcome outcome() {
    clock.advanceTo(end);
    members.forEach(Member::close);
    List<LinkResult> links = channels.results(end);
    List<FlowResult> flows = new ArrayList<>(meters.length);
    for (FlowCounts meter : meters) {
      flows.add(meter.result(end));
    }
    List<Series> all = series == null ? List.of() : series.finish(end);
    double windowSeconds = complete ? Ticks.seconds(end) : scenario.measure().duration().seconds();
    return Outcome.ok(windowSeconds, flows, links).withSeries(all);
  }

  /** Packets times hops so far. */
  long hops() {
    return hops;
  }

  int packetRows() {
    return fabric.packets.rows();
  }
}
