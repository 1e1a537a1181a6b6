package org.flowtruth.model.transfers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * One slowdown for each flow, from those of several draws. A single draw has as many slow flows as
 * it should, but by its own luck; a mean finds the likely ones, but has no tail. So the slowdowns
 * of a typical draw are dealt to the flows, the worst to the slowest on average.
 */
final class Ranks {
  private static final double ROUNDING = 1e-9;

  private Ranks() {}

  /** {@code meanSpeed} is the mean of the inverses, as a truth averages goodputs. */
  private record Spread(int flow, double least, double most, double meanSpeed) {}

  /**
   * From slowdowns by draw and flow. No flow leaves the range of its own draws, so one that luck
   * does not touch keeps its figure.
   */
  static double[] typical(double[][] slowdowns) {
    double[] byRank = byRank(slowdowns);
    List<Spread> byMost =
        IntStream.range(0, byRank.length)
            .mapToObj(flow -> spread(slowdowns, flow))
            .sorted(Comparator.comparingDouble(Spread::most))
            .toList();
    PriorityQueue<Spread> reaching =
        new PriorityQueue<>(Comparator.comparingDouble(Spread::meanSpeed));
    double[] typical = new double[byRank.length];
    int next = byRank.length - 1;
    for (int rank = byRank.length - 1; rank >= 0; rank--) {
      double reach = byRank[rank] * (1 - ROUNDING);
      while (next >= 0 && (reaching.isEmpty() || byMost.get(next).most >= reach)) {
        reaching.add(byMost.get(next--));
      }
      Spread slowest = reaching.remove();
      typical[slowest.flow] = Math.max(slowest.least, Math.min(slowest.most, byRank[rank]));
    }
    return typical;
  }

  /** The geometric mean over the draws of the least slowdown, of the second least, and so on. */
  private static double[] byRank(double[][] slowdowns) {
    double[] logSums = new double[slowdowns[0].length];
    for (double[] draw : slowdowns) {
      double[] sorted = Arrays.stream(draw).sorted().toArray();
      Arrays.setAll(logSums, rank -> logSums[rank] + StrictMath.log(sorted[rank]));
    }
    return Arrays.stream(logSums).map(sum -> StrictMath.exp(sum / slowdowns.length)).toArray();
  }

  private static Spread spread(double[][] slowdowns, int flow) {
    DoubleSummaryStatistics own =
        Arrays.stream(slowdowns).mapToDouble(draw -> draw[flow]).summaryStatistics();
    double speeds = Arrays.stream(slowdowns).mapToDouble(draw -> 1 / draw[flow]).sum();
    return new Spread(flow, own.getMin(), own.getMax(), speeds / slowdowns.length);
  }
}
