package org.flowtruth.ns3.protocol;

import java.util.stream.IntStream;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/**
 * Where ns-3's nanoseconds and TCP's milliseconds are too coarse. There the worker counts
 * picoseconds, and TCP times its segments exactly; elsewhere it is as a stock script would be.
 */
public final class FineClock {
  /** Below this, half a nanosecond is over 0.005% of a packet. */
  private static final double SHORT_PACKET_SECONDS = 1e-5;

  private static final double SHORT_RTO_SECONDS = 0.02;
  private static final double SHORT_RTT_SECONDS = 0.002;

  /** Vegas steers by two packets of queue, which must take a timestamp's tick at least. */
  private static final double SHORT_VEGAS_PACKET_SECONDS = 0.0005;

  private static final double USUAL_GRANULARITY_SECONDS = 0.001;

  private FineClock() {}

  public static boolean isNeeded(Scenario scenario) {
    return IntStream.range(0, scenario.flows().size())
        .anyMatch(f -> isFast(scenario, f) || (scenario.isTcp(f) && tcpNeedsIt(scenario, f)));
  }

  /** The least margin of the retransmission timer over the smoothed RTT. */
  public static double granularitySeconds(Scenario scenario) {
    return Math.min(USUAL_GRANULARITY_SECONDS, leastRttSeconds(scenario) / 10);
  }

  static double leastRttSeconds(Scenario scenario) {
    return IntStream.range(0, scenario.flows().size())
        .mapToDouble(scenario::baseRttSeconds)
        .min()
        .orElseThrow();
  }

  /** Rounding on a link that is faster than the bottleneck changes no rate. */
  private static boolean isFast(Scenario scenario, int f) {
    return packetSeconds(scenario, scenario.narrowestBps(f)) < SHORT_PACKET_SECONDS;
  }

  private static boolean tcpNeedsIt(Scenario scenario, int f) {
    Tcp tcp = scenario.tcp();
    if (!tcp.handshake() || tcp.minRto().seconds() < SHORT_RTO_SECONDS) {
      return true;
    }
    boolean shortRtt = scenario.baseRttSeconds(f) < SHORT_RTT_SECONDS;
    return switch (scenario.variant(f)) {
      case NEWRENO -> false;
      case CUBIC -> shortRtt;
      case VEGAS ->
          shortRtt
              || packetSeconds(scenario, scenario.narrowestBps(f)) < SHORT_VEGAS_PACKET_SECONDS;
      case DCTCP, BBR -> true;
    };
  }

  private static double packetSeconds(Scenario scenario, double bps) {
    return 8.0 * scenario.tcp().dataPacketBytes() / bps;
  }
}
