package org.flowtruth.model.shared.validity;

import java.util.Arrays;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;

/** The ways in which a flow leaves the domain of steady-state models. The names are the codes. */
enum Rule {
  TIMEOUTS("so few packets are in flight that timeouts rule; rates are erratic"),
  SHORT_TRANSFER("the transfer ends before a steady state; try the model transfers"),
  SLOW_CONVERGENCE("the window does not rise and fall even once while measured; measure longer"),
  RTT_ABOVE_RTO("queues push the round trip far above the first timeout, which fires in vain"),
  TIMER_TRAP("minRto is under twice the delayed-ACK timer, so in ns-3 a flow can crawl"),
  OVERLOAD("UDP and mice offer more than a link on the path carries; TCP starves there");

  private static final double STALLED_SHARE = 0.45;
  private static final double FEW_WINDOWS = 10;
  private static final double RTT_OVER_RTO = 1.5;

  private final String message;

  Rule(String message) {
    this.message = message;
  }

  String code() {
    return Spelling.of(this);
  }

  String message() {
    return message;
  }

  boolean isBrokenBy(OperatingPoint point, int f) {
    if (!point.isTcp(f)) {
      return false;
    }
    Tcp tcp = point.scenario.tcp();
    int bottleneck = point.lossBottleneck(f);
    return switch (this) {
      case TIMEOUTS -> point.timeoutShare(f) > STALLED_SHARE;
      case SHORT_TRANSFER -> isShort(point.scenario, f, point.windowPackets(f));
      case SLOW_CONVERGENCE ->
          bottleneck >= 0
              && point.bulkMembers(bottleneck) > 1
              && sawtoothSeconds(point, f) > point.measuredSeconds(f);
      case RTT_ABOVE_RTO ->
          point.rttSeconds(f)
              > Math.max(
                  RTT_OVER_RTO * tcp.minRto().seconds(), 6 * point.scenario.latencySeconds(f));
      case TIMER_TRAP ->
          tcp.delayedAckSegments() > 1
              && tcp.minRto().seconds() < 2 * tcp.delayedAckTimeout().seconds()
              && bottleneck >= 0;
      case OVERLOAD ->
          Arrays.stream(point.scenario.route(f))
              .anyMatch(
                  channel ->
                      point.offeredBps(channel) * tcp.dataPacketBytes() / tcp.mssBytes()
                          >= point.scenario.network().capacityBps(channel));
    };
  }

  static boolean isShort(Scenario scenario, int f, double windowPackets) {
    Tcp tcp = scenario.tcp();
    double windowBytes = Math.max(windowPackets, tcp.initialWindowSegments()) * tcp.mssBytes();
    return scenario.flows().get(f).traffic() instanceof Traffic.Sized sized
        && sized.size().bytes() < FEW_WINDOWS * windowBytes;
  }

  /** From one back-off to the next: W/1.5 round trips, Cubic's K of RFC 8312, or a round. */
  private static double sawtoothSeconds(OperatingPoint point, int f) {
    double window = point.windowPackets(f);
    return switch (point.scenario.variant(f)) {
      case CUBIC -> Math.cbrt(0.3 * window / 0.4);
      case NEWRENO, VEGAS -> window * point.rttSeconds(f) / 1.5;
      case DCTCP, BBR -> point.rttSeconds(f);
    };
  }
}
