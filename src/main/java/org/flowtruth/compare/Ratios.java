package org.flowtruth.compare;

import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/** Takes the logarithm of one figure over another, and keeps it finite where one is zero. */
final class Ratios {
  private static final double LEAST_LOSS = 1e-4;
  private static final double LEAST_QUEUE_PACKETS = 1;

  /** A flow that delivers nothing is at least this many times slower than one that delivers. */
  private static final double STARVED_FACTOR = 100;

  private final Scenario scenario;
  private final Quantity quantity;
  private final double windowFloorBps;

  Ratios(Scenario scenario, Quantity quantity, double windowFloorBps) {
    this.scenario = scenario;
    this.quantity = quantity;
    this.windowFloorBps = windowFloorBps;
  }

  double log(int subject, double value, double reference) {
    return Math.log(
        counted(subject, value, reference, true) / counted(subject, reference, value, false));
  }

  /** What a figure counts as beside the other side's. */
  double counted(int subject, double value, double other, boolean predicted) {
    if (quantity != Quantity.GOODPUT || Readings.isEndless(scenario.flows().get(subject))) {
      return Math.max(value, least(subject));
    }
    if (value > 0 || other == 0) {
      return value > 0 ? value : least(subject);
    }
    // A truth may see nothing of a stream that is thinner than a segment in the window.
    boolean mustShow =
        predicted || scenario.flows().get(subject).traffic() instanceof Traffic.Sized;
    return Math.min(least(subject), mustShow ? other / STARVED_FACTOR : other);
  }

  /** The resolution: for a goodput, one segment over the time in which the flow may send. */
  double least(int subject) {
    return switch (quantity) {
      case LOSS -> LEAST_LOSS;
      case QUEUE -> LEAST_QUEUE_PACKETS;
      case COMPLETION, RTT -> 0;
      case GOODPUT -> {
        Measure measure = scenario.measure();
        double spanSeconds = Readings.spanSeconds(scenario.flows().get(subject), measure);
        yield measure.mode() == Measure.Mode.STEADY && spanSeconds > 0
            ? windowFloorBps * (measure.duration().seconds() / spanSeconds)
            : windowFloorBps;
      }
    };
  }
}
