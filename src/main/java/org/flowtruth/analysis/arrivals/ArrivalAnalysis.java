package org.flowtruth.analysis.arrivals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.stat.StatUtils;

/**
 * The analysis of Ayesta et al., "Simulation analysis and fixed point approach for multiplexed TCP
 * flows": are the gaps between packets exponential and uncorrelated, or only those between batches?
 * O(n log n + n lags) for n packets.
 *
 * <p>On a long trace a significance test rejects every model. So each limit is a size of departure
 * that matters, plus what sampling noise adds to it.
 *
 * @param autocorrelation of the gaps, from lag 1
 */
public record ArrivalAnalysis(Gaps gaps, double[] autocorrelation, List<Evidence> evidence) {
  /** With fewer packets, noise would be as large as the departures that matter. */
  public static final int LEAST_PACKETS = 1000;

  private static final int LEAST_BATCHES = 200;
  private static final double LEAST_BATCH_PACKETS = 1.5;
  private static final double NOTABLE_DISTANCE = 0.05;
  private static final double NOTABLE_CORRELATION = 0.05;

  /** Over the root of n: the 95% point of the distance when the mean is fitted (Stephens, 1974). */
  private static final double DISTANCE_NOISE = 1.09;

  /** Over the root of n: about the 95% point of the largest of a hundred correlations. */
  private static final double CORRELATION_NOISE = 3.5;

  private static final int LEAST_INTERVALS = 30;

  /**
   * Analyses at least {@link #LEAST_PACKETS} arrival times, in order and not all equal.
   *
   * @param batchGapSeconds packets no further apart than this belong to one batch
   */
  public static ArrivalAnalysis of(double[] timesSeconds, double batchGapSeconds, int lags) {
    Gaps gaps = Gaps.between(timesSeconds);
    double[] autocorrelation = gaps.autocorrelation(lags);
    List<Evidence> evidence =
        new ArrayList<>(memoryless(ArrivalModel.POISSON, gaps, autocorrelation));
    // Between Poisson batches, what a gap has beyond any threshold is exponential again.
    double[] excesses = gaps.excessesOver(batchGapSeconds);
    evidence.add(
        Evidence.atLeast(ArrivalModel.BATCH, "batches", excesses.length + 1, LEAST_BATCHES));
    if (excesses.length + 1 >= LEAST_BATCHES) {
      Gaps pauses = new Gaps(excesses);
      // Batches that fall close by chance are counted as one; without this, Poisson packets
      // would seem to come in batches too.
      double apart = Math.exp(-batchGapSeconds / pauses.meanSeconds());
      double batchPackets = apart * gaps.count() / pauses.count();
      evidence.add(
          Evidence.atLeast(
              ArrivalModel.BATCH, "mean_batch_packets", batchPackets, LEAST_BATCH_PACKETS));
      evidence.addAll(memoryless(ArrivalModel.BATCH, pauses, pauses.autocorrelation(lags)));
    }
    return new ArrivalAnalysis(gaps, autocorrelation, List.copyOf(evidence));
  }

  private static List<Evidence> memoryless(
      ArrivalModel model, Gaps gaps, double[] autocorrelation) {
    double root = Math.sqrt(gaps.count());
    return List.of(
        Evidence.atMost(
            model,
            "distance_from_exponential",
            gaps.distanceFromExponential(),
            NOTABLE_DISTANCE + DISTANCE_NOISE / root),
        Evidence.atMost(
            model,
            "largest_autocorrelation",
            Arrays.stream(autocorrelation).map(Math::abs).max().orElse(0),
            NOTABLE_CORRELATION + CORRELATION_NOISE / root));
  }

  /** The simpler model all of whose conditions hold. */
  public ArrivalModel fit() {
    for (ArrivalModel model : List.of(ArrivalModel.POISSON, ArrivalModel.BATCH)) {
      if (evidence.stream().filter(one -> one.model() == model).allMatch(Evidence::holds)) {
        return model;
      }
    }
    return ArrivalModel.NEITHER;
  }

  /** The lag of the highest autocorrelation. */
  public int peakLag() {
    int peak = 0;
    for (int i = 1; i < autocorrelation.length; i++) {
      if (autocorrelation[i] > autocorrelation[peak]) {
        peak = i;
      }
    }
    return peak + 1;
  }

  /**
   * The variance over the mean of the arrivals in an interval, which is 1 for a Poisson process at
   * any length; empty if the trace holds too few intervals, or more intervals than packets.
   */
  public static OptionalDouble dispersion(double[] timesSeconds, double intervalSeconds) {
    double first = timesSeconds[0];
    double intervals = (timesSeconds[timesSeconds.length - 1] - first) / intervalSeconds;
    if (intervals < LEAST_INTERVALS || intervals > timesSeconds.length) {
      return OptionalDouble.empty();
    }
    double[] counts = new double[(int) intervals];
    for (double time : timesSeconds) {
      int interval = (int) ((time - first) / intervalSeconds);
      if (interval < counts.length) {
        counts[interval]++;
      }
    }
    return OptionalDouble.of(StatUtils.variance(counts) / StatUtils.mean(counts));
  }
}
