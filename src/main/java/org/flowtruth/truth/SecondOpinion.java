package org.flowtruth.truth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowtruth.analysis.soundness.Suspects;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.Phrases;
import org.flowtruth.lean.LeanEngine;
import org.flowtruth.model.Model;
import org.flowtruth.model.shared.validity.Validity;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/**
 * Holds a model's outcome against a few runs of {@code lean}, where no truth is at hand. The work
 * is bounded in packets times hops and the seeds are fixed, so the warnings are reproducible.
 */
public final class SecondOpinion {
  /** Of one run, as expected. It admits a few hundred transfers in a rack. */
  private static final long BUDGET_HOPS = 3_000_000;

  /** Where a run is stopped, as the expectation rests on the model. Timers are events too. */
  private static final long MOST_EVENTS = 2 * BUDGET_HOPS;

  /** Runs are repeated only while all stay within this: under a second in a fresh JVM. */
  private static final long REPEATED_HOPS = 1_200_000;

  /** Far from the seeds that truths use. */
  private static final long FIRST_SEED = 1_000_001;

  private static final int MOST_RUNS = 16;

  /** So many runs settle it if they find every flow within {@link #CLEAR_FACTOR}. */
  private static final int RUNS_WHEN_CLEAR = 4;

  private static final double CLEAR_FACTOR = 1.3;
  private static final double PACKETS_PER_CONNECTION = 4;
  private static final double SHORT_WARMUP_SHARE = 0.25;
  private static final double LEAST_ROUND_TRIPS = 100;
  private static final double LEAST_SAWTEETH = 4;

  private SecondOpinion() {}

  /**
   * The outcome with the warning {@code far-from-lean} if it is earned, and with its validity
   * warnings narrowed to those flows. If lean cannot say, they stay, and {@code unchecked} says so.
   */
  public static Outcome on(Scenario scenario, Outcome prediction) {
    if (!prediction.isOk()) {
      return prediction;
    }
    double hops = expectedHops(scenario, prediction);
    Optional<Scenario> affordable =
        hops <= BUDGET_HOPS ? Optional.of(scenario) : shortened(scenario, BUDGET_HOPS / hops);
    if (affordable.isEmpty()) {
      return unchecked(
          prediction, "too large for a quick check by lean; try compare --against lean");
    }
    Scenario checked = affordable.get();
    Engine lean =
        new Model(LeanTruth.NAME, LeanTruth.NAME, LeanEngine.within(MOST_EVENTS, REPEATED_HOPS));
    Suspects suspects = new Suspects(checked, prediction);
    while (!isSettled(suspects)) {
      Outcome run = lean.run(checked, RunOptions.of(FIRST_SEED + suspects.runs()));
      if (run.isOk()) {
        suspects.add(run);
      } else if (suspects.runs() == 0) {
        return unchecked(prediction, "lean could not check it: " + run.message());
      } else {
        break;
      }
    }
    String runs = Phrases.count(suspects.runs(), hops <= BUDGET_HOPS ? "run" : "shortened run");
    List<Warning> warnings = new ArrayList<>();
    suspects.worstCase().ifPresent(worst -> warnings.add(farFromLean(suspects, runs, worst)));
    warnings.addAll(suspects.narrowedWarnings());
    return prediction.withWarnings(warnings);
  }

  private static boolean isSettled(Suspects suspects) {
    return suspects.runs() == MOST_RUNS
        || (suspects.runs() >= RUNS_WHEN_CLEAR && suspects.beyond(CLEAR_FACTOR).isEmpty());
  }

  private static Warning farFromLean(Suspects suspects, String runs, String worst) {
    List<String> flows = suspects.beyond(Suspects.FACTOR);
    return new Warning(
        "far-from-lean",
        "%s may be off twofold; %s the goodput of %s of lean"
            .formatted(Phrases.count(flows.size(), "flow"), worst, runs),
        flows);
  }

  private static Outcome unchecked(Outcome prediction, String reason) {
    List<Warning> warnings = new ArrayList<>(prediction.warnings());
    warnings.removeIf(warning -> Validity.isConjecture(warning) && warning.flows().isEmpty());
    warnings.add(new Warning("unchecked", reason, List.of()));
    return prediction.withWarnings(warnings);
  }

  /** Of one run, if the model is about right. Where it is not, lean stops itself. */
  private static double expectedHops(Scenario scenario, Outcome prediction) {
    Measure measure = scenario.measure();
    double endSeconds = measure.warmup().seconds() + prediction.windowSeconds();
    double withAcks = 1 + 1.0 / scenario.tcp().delayedAckSegments();
    double hops = 0;
    for (int f = 0; f < scenario.flows().size(); f++) {
      Flow flow = scenario.flows().get(f);
      double packets =
          expectedBytes(flow, prediction.flows().get(f), endSeconds) / scenario.tcp().mssBytes();
      double both = scenario.isTcp(f) ? withAcks * packets + PACKETS_PER_CONNECTION : packets;
      hops += flow.count() * both * scenario.route(f).length;
    }
    return hops;
  }

  private static double expectedBytes(Flow flow, FlowResult result, double endSeconds) {
    double seconds = Math.max(0, Math.min(endSeconds, flow.stopSeconds()) - flow.start().seconds());
    double bps = flow.traffic() instanceof Traffic.Udp udp ? udp.rate().bps() : result.goodputBps();
    if (flow.traffic() instanceof Traffic.Sized sized) {
      double bytes = sized.size().bytes();
      return result.completionSeconds() != null ? bytes : Math.min(bytes, bps * seconds / 8);
    }
    return bps * seconds / 8;
  }

  /** A share of a steady run, if that is long enough to show the same rates. */
  private static Optional<Scenario> shortened(Scenario scenario, double share) {
    Measure measure = scenario.measure();
    double warmupSeconds = SHORT_WARMUP_SHARE * share * measure.endSeconds();
    double windowSeconds = share * measure.endSeconds() - warmupSeconds;
    double latestStartSeconds =
        Math.min(measure.warmup().seconds(), warmupSeconds / 2 - measure.startJitter().seconds());
    boolean alike =
        measure.mode() == Measure.Mode.STEADY
            && windowSeconds >= LEAST_SAWTEETH * 1e-6
            && scenario.flows().stream().allMatch(flow -> isSteady(flow, latestStartSeconds))
            && IntStream.range(0, scenario.flows().size())
                .allMatch(f -> windowSeconds >= LEAST_ROUND_TRIPS * scenario.baseRttSeconds(f))
            && Validity.converges(
                measured(scenario, warmupSeconds, windowSeconds / LEAST_SAWTEETH));
    return alike ? Optional.of(measured(scenario, warmupSeconds, windowSeconds)) : Optional.empty();
  }

  private static boolean isSteady(Flow flow, double latestStartSeconds) {
    return (flow.traffic() instanceof Traffic.Endless || flow.traffic() instanceof Traffic.Udp)
        && flow.stop() == null
        && flow.start().seconds() <= latestStartSeconds;
  }

  private static Scenario measured(Scenario scenario, double warmupSeconds, double windowSeconds) {
    return scenario.withMeasure(
        new Measure(
            Measure.Mode.STEADY,
            new Time(warmupSeconds),
            new Time(windowSeconds),
            scenario.measure().startJitter(),
            null));
  }
}
