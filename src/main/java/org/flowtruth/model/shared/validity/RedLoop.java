package org.flowtruth.model.shared.validity;

import org.flowtruth.scenario.QueueDisc;

/**
 * The linearised loop of TCP and RED (Hollot, Misra, Towsley and Gong, 2001): three first-order
 * lags, for the windows, the queue and RED's average, and one round trip of dead time.
 *
 * @param flows the connections that the queue limits
 * @param flowsPacketsPerSecond their joint rate
 */
record RedLoop(
    QueueDisc.Red red,
    double queuePackets,
    double capacityPacketsPerSecond,
    double flows,
    double flowsPacketsPerSecond,
    double rttSeconds) {
  private static final int BISECTIONS = 60;

  /** The gain at the frequency that the loop delays by half a period; above 1 it oscillates. */
  double criticalGain() {
    double windows = flowsPacketsPerSecond * rttSeconds;
    double windowPole = 2 * flows / (windows * rttSeconds);
    double averagePole = -Math.log1p(-red.weight()) * capacityPacketsPerSecond;
    double low = 0;
    double high = Math.PI / rttSeconds;
    for (int i = 0; i < BISECTIONS; i++) {
      double frequency = (low + high) / 2;
      double lag =
          frequency * rttSeconds
              + Math.atan(frequency * rttSeconds)
              + Math.atan(frequency / windowPole)
              + Math.atan(frequency / averagePole);
      if (lag < Math.PI) {
        low = frequency;
      } else {
        high = frequency;
      }
    }
    return slope()
        * Math.pow(windows, 3)
        / (4 * flows * flows)
        / Math.hypot(1, low * rttSeconds)
        / Math.hypot(1, low / windowPole)
        / Math.hypot(1, low / averagePole);
  }

  /** Without {@code gentle}, a queue near maxTh meets a cliff from maxP to certain loss. */
  boolean isAtCliff() {
    return !red.gentle() && queuePackets > 0.9 * red.maxThPackets();
  }

  private double slope() {
    double profile =
        queuePackets > red.maxThPackets()
            ? (1 - red.maxP()) / red.maxThPackets()
            : red.maxP() / (red.maxThPackets() - red.minThPackets());
    return profile * (red.waitBetweenDrops() ? 2.0 / 3 : 2);
  }
}
