package org.flowtruth.generate;

import java.util.Arrays;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** A time by which a scenario's transfers have ended, unless one is stuck. */
final class TimeLimit {
  private static final double SLACK = 10;
  // A timer that doubles six times has run for 127 of its first lengths.
  private static final double TIMEOUTS = 256;
  private static final double MOST_SECONDS = 4e6;

  private TimeLimit() {}

  /** Allows for the fullest link, for a window of one segment, and for a run of timeouts. */
  static Time of(Scenario scenario) {
    Network network = scenario.network();
    double[] busySeconds = new double[network.channelCount()];
    double latest = 0;
    int mss = scenario.tcp().mssBytes();
    for (int f = 0; f < scenario.flows().size(); f++) {
      Flow flow = scenario.flows().get(f);
      if (flow.traffic() instanceof Traffic.Sized sized) {
        double roundSeconds = 2 * scenario.latencySeconds(f);
        for (int channel : scenario.route(f)) {
          busySeconds[channel] +=
              8 * sized.size().bytes() * flow.count() / network.capacityBps(channel);
          roundSeconds += 8.0 * mss / network.capacityBps(channel);
        }
        latest =
            Math.max(
                latest,
                flow.start().seconds() + (SLACK + sized.size().bytes() / mss) * roundSeconds);
      }
    }
    double timer =
        Math.max(scenario.tcp().minRto().seconds(), scenario.tcp().synTimeout().seconds());
    double seconds = latest + SLACK * Arrays.stream(busySeconds).max().orElse(0) + TIMEOUTS * timer;
    return new Time(Math.min(MOST_SECONDS, Math.ceil(seconds)));
  }
}
