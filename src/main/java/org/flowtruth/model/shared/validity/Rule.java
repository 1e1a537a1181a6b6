package org.flowtruth.model.shared.validity;

import java.util.Arrays;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;

/** The ways in which a flow leaves the domain of steady-state models. The names are the codes. */
enum Rule {
  TIMEOUTS("so few packets are in flight that timeouts rule; rates are erratic"),
  SHORT_TRANSFER("the transfer ends before a steady state; handshake and slow start set its time"),
  PHASE_EFFECTS(
      "few flows share a drop-tail bottleneck, so tiny changes of delay can shift their shares"),
  UNSTABLE_RED("RED is unstable here, so its queue oscillates; lower maxP or widen the thresholds"),
  VEGAS_BASE_RTT("Vegas's share of a queue depends on the base RTT that it happened to measure"),
  SLOW_CONVERGENCE("the window rises and falls only a few times while measured; measure longer"),
  RTT_ABOVE_RTO("queues push the round trip above the first timeout, which then fires in vain"),
  TIMER_TRAP("minRto is under twice the delayed-ACK timer, so a lone segment can time out"),
  OVERLOAD("UDP and mice offer more than a link on the path carries; TCP starves there");

  /** Fast retransmit needs three duplicate ACKs, so a fourth packet in flight. */
  private static final double FEW_PACKETS = 4;

  /** Cubic's window falls less at a loss, so it meets timeouts at twice that. */
  private static final double FEW_CUBIC_PACKETS = 8;

  private static final double STALLED_SHARE = 0.25;
  private static final double FEW_ROUND_TRIPS = 10;
  private static final double FEW_FLOWS = 4;
  private static final double FEW_SAWTEETH = 3;

  /** One flow's sawtooth swings the queue anyway, stable or not. */
  private static final double LEAST_FLOWS_OF_A_LOOP = 3;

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
      case TIMEOUTS -> hasFewPackets(point, f) || point.timeoutShare(f) > STALLED_SHARE;
      case SHORT_TRANSFER ->
          point.traffic(f) instanceof Traffic.Sized sized
              && sized.size().bytes()
                  < FEW_ROUND_TRIPS
                      * Math.max(point.windowPackets(f), tcp.initialWindowSegments())
                      * tcp.mssBytes();
      case PHASE_EFFECTS -> bottleneck >= 0 && isOpenToPhaseEffects(point, bottleneck);
      case UNSTABLE_RED -> bottleneck >= 0 && isUnstable(point, bottleneck);
      case VEGAS_BASE_RTT ->
          point.scenario.variant(f) == Tcp.Variant.VEGAS && point.sharesItsBottleneck(f);
      case SLOW_CONVERGENCE ->
          bottleneck >= 0
              && point.bulkMembers(bottleneck) > 1
              && FEW_SAWTEETH * sawtoothSeconds(point, f) > point.measuredSeconds(f);
      case RTT_ABOVE_RTO ->
          point.rttSeconds(f)
              > Math.max(tcp.minRto().seconds(), 6 * point.scenario.latencySeconds(f));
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

  private static boolean hasFewPackets(OperatingPoint point, int f) {
    double few = point.scenario.variant(f) == Tcp.Variant.CUBIC ? FEW_CUBIC_PACKETS : FEW_PACKETS;
    // A small window that loses nothing needs no retransmission.
    return point.windowPackets(f) < few && point.loss(f) > 0.01;
  }

  private static boolean isOpenToPhaseEffects(OperatingPoint point, int channel) {
    return point.scenario.network().link(channel).queue() instanceof QueueDisc.DropTail
        && point.bulkMembers(channel) > 1
        && point.bulkMembers(channel) <= FEW_FLOWS
        && !point.hasRandomTraffic(channel);
  }

  private static boolean isUnstable(OperatingPoint point, int channel) {
    RedLoop loop = point.redLoop(channel);
    return loop != null
        && loop.flows() >= LEAST_FLOWS_OF_A_LOOP
        && (loop.isAtCliff() || loop.criticalGain() > 1);
  }

  /** From one back-off to the next: W/1.5 round trips, or Cubic's K of RFC 8312. */
  private static double sawtoothSeconds(OperatingPoint point, int f) {
    double window = point.windowPackets(f);
    return point.scenario.variant(f) == Tcp.Variant.CUBIC
        ? Math.cbrt(0.3 * window / 0.4)
        : window * point.rttSeconds(f) / 1.5;
  }
}
