package org.flowtruth.analysis.slowdown;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;

/** What a scenario's transfers ask of the network. */
public final class OfferedLoad {
  private OfferedLoad() {}

  /**
   * The share of the busiest channel that their packets would take, from the first start to the
   * last; NaN if all start at once.
   */
  public static double of(Scenario scenario) {
    double[] bits = new double[scenario.network().channelCount()];
    DoubleSummaryStatistics starts = new DoubleSummaryStatistics();
    for (int f = 0; f < scenario.flows().size(); f++) {
      Flow flow = scenario.flows().get(f);
      if (flow.traffic() instanceof Traffic.Sized sized) {
        starts.accept(flow.start().seconds());
        double bytes = sized.size().bytes();
        for (int channel : scenario.route(f)) {
          bits[channel] +=
              8.0
                  * flow.count()
                  * (bytes + Math.ceil(bytes / scenario.tcp().mssBytes()) * Tcp.HEADER_BYTES);
        }
      }
    }
    double busySeconds =
        IntStream.range(0, bits.length)
            .mapToDouble(c -> bits[c] / scenario.network().capacityBps(c))
            .max()
            .orElse(0);
    return starts.getMax() > starts.getMin()
        ? busySeconds / (starts.getMax() - starts.getMin())
        : Double.NaN;
  }
}
