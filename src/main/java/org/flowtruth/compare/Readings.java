package org.flowtruth.compare;

import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.timing.Completions;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** One outcome's figure for each flow or channel, as it is scored. */
record Readings(double[] values, State[] states) {
  /** A transfer counts as whole from this share of its size on, as a fluid model may fall short. */
  private static final double NEARLY_WHOLE = 0.9;

  private static final double ROUNDING = 1e-3;

  /** What is known of a figure. Only some states have a value; the others have NaN. */
  enum State {
    MEASURED,
    /** A transfer's size over its completion time. */
    FINISHED,
    /** From a table that does not say whether a transfer that began in the warm-up has ended. */
    PERHAPS_FINISHED,
    /** It did not send in the window. A transfer that ended before still has its value. */
    IDLE,
    /** A transfer that a table does not finish: no truth, and as a prediction a rate of 0. */
    UNFINISHED,
    /** The engine has no such figure. */
    ABSENT
  }

  static Readings of(Scenario scenario, Outcome outcome, Quantity quantity) {
    int size = quantity.isOfLinks() ? scenario.network().channelCount() : scenario.flows().size();
    Readings readings = new Readings(new double[size], new State[size]);
    for (int i = 0; i < size; i++) {
      if (quantity == Quantity.GOODPUT) {
        readings.readGoodput(scenario, outcome, i);
      } else {
        Double value = figure(scenario, outcome, quantity, i);
        readings.set(
            i, value == null ? State.ABSENT : State.MEASURED, value == null ? Double.NaN : value);
      }
    }
    return readings;
  }

  private static @Nullable Double figure(
      Scenario scenario, Outcome outcome, Quantity quantity, int i) {
    if (quantity.isOfLinks()) {
      LinkResult link = outcome.links().isEmpty() ? null : outcome.links().get(i);
      return link == null
          ? null
          : quantity == Quantity.LOSS ? link.loss() : link.meanQueuePackets();
    }
    Double seconds =
        quantity == Quantity.RTT
            ? outcome.flows().get(i).rttSeconds()
            : Completions.seconds(scenario, outcome, i);
    return seconds == null || seconds == 0 ? null : seconds;
  }

  private void readGoodput(Scenario scenario, Outcome outcome, int f) {
    Flow flow = scenario.flows().get(f);
    FlowResult result = outcome.flows().get(f);
    Measure measure = scenario.measure();
    if (measure.mode() != Measure.Mode.STEADY) {
      boolean idle =
          result.goodputBps() == 0
              && (result.status() == FlowStatus.IDLE
                  || flow.start().seconds() >= outcome.windowSeconds());

      boolean unfinished =
          result.goodputBps() == 0
              && outcome.links().isEmpty()
              && measure.mode() == Measure.Mode.ALL_COMPLETIONS
              && flow.traffic() instanceof Traffic.Sized;
      set(
          f,
          unfinished ? State.UNFINISHED : idle ? State.IDLE : State.MEASURED,
          idle && !unfinished ? Double.NaN : result.goodputBps());
      return;
    }
    double spanSeconds = spanSeconds(flow, measure);
    if (spanSeconds <= 0) {
      set(f, State.IDLE, Double.NaN);
    } else if (flow.traffic() instanceof Traffic.Sized sized) {
      readTransfer(f, flow, 8 * sized.size().bytes(), outcome, measure);
    } else {
      // A packet engine's jitter takes something off the span, and it says how much.
      double ownSeconds = isEndless(flow) ? 0 : result.details().getOrDefault("sending_s", 0.0);
      set(
          f,
          result.status() == FlowStatus.IDLE ? State.IDLE : State.MEASURED,
          result.goodputBps()
              * (measure.duration().seconds() / (ownSeconds > 0 ? ownSeconds : spanSeconds)));
    }
  }

  /** Over a steady window every transfer that ends in it has the same goodput, however slow. */
  private void readTransfer(int f, Flow flow, double sizeBits, Outcome outcome, Measure measure) {
    FlowResult result = outcome.flows().get(f);
    double bits = result.goodputBps() * measure.duration().seconds();
    double unfinishedBps = bits / spanSeconds(flow, measure);
    boolean beganEarlier = flow.start().seconds() < measure.warmup().seconds();
    Double seconds = result.completionSeconds();
    if (seconds != null && seconds > 0 && (beganEarlier || bits >= NEARLY_WHOLE * sizeBits)) {
      set(f, bits == 0 ? State.IDLE : State.FINISHED, sizeBits / seconds);
    } else if (result.status() == FlowStatus.IDLE) {
      set(f, State.IDLE, Double.NaN);
    } else if (!outcome.links().isEmpty()) {
      set(f, State.MEASURED, unfinishedBps);
    } else if (bits > (1 + ROUNDING) * sizeBits) {
      // More than the whole transfer: this can only be its rate while it sends.
      set(f, State.MEASURED, result.goodputBps());
    } else if (bits >= (1 - ROUNDING) * sizeBits) {
      set(f, State.ABSENT, Double.NaN);
    } else if (beganEarlier && bits == 0) {
      set(f, State.IDLE, Double.NaN);
    } else {
      set(f, beganEarlier ? State.PERHAPS_FINISHED : State.MEASURED, unfinishedBps);
    }
  }

  private void set(int index, State state, double value) {
    states[index] = state;
    values[index] = value;
  }

  /** The part of a steady window that lies between a flow's start and its stop. */
  static double spanSeconds(Flow flow, Measure measure) {
    double lateSeconds = Math.max(0, flow.start().seconds() - measure.warmup().seconds());
    double earlySeconds = Math.max(0, measure.endSeconds() - flow.stopSeconds());
    return measure.duration().seconds() - lateSeconds - earlySeconds;
  }

  static boolean isEndless(Flow flow) {
    return flow.traffic() instanceof Traffic.Endless && flow.stop() == null;
  }
}
