package org.flowtruth.model.shared.queueing;

import java.util.Map;
import org.flowtruth.engine.Limit;
import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;

/**
 * How one member of a flow answers loss and delay. Elephants follow PFTK; mice offer a fixed load
 * and send what is lost again (Dutta et al., lemma 4.5); datagrams take no notice; an on-off source
 * sends one transfer in each cycle.
 */
public final class LossResponse {
  /** A new connection sends a SYN, an ACK and a FIN, and receives a SYN and a FIN. */
  private static final int BARE_PACKETS_OUT = 3;

  private static final int BARE_PACKETS_BACK = 2;
  private static final int SIZE_CLASSES = 16;

  /** Datagrams that lose more than this are said to be limited by a link. */
  private static final double NOTABLE_LOSS = 0.01;

  private final Traffic traffic;
  private final boolean fullForm;
  private final Pftk pftk;
  private final TransferTime transferTime;
  private final double minTimeoutSeconds;
  private final double ageSeconds;
  private final SizeLaw sizes;
  private final double[] sizeClassBytes;
  private final double segments;
  private final double payloadBits;
  private final double wireBits;
  private final double ackBits;

  LossResponse(Scenario scenario, Traffic traffic, RenoLaw law, double narrowestBps) {
    Tcp tcp = scenario.tcp();
    this.traffic = traffic;
    fullForm = law.fullForm();
    pftk = Pftk.of(tcp, law.roundsPerIncrease());
    transferTime = new TransferTime(tcp, pftk, narrowestBps);
    minTimeoutSeconds = tcp.minRto().seconds();
    ageSeconds = (scenario.measure().warmup().seconds() + scenario.measure().endSeconds()) / 2;
    sizes = new SizeLaw(sizeBytes(traffic, tcp));
    sizeClassBytes = sizes.classMeans(SIZE_CLASSES);
    segments = sizes.meanSegments(tcp.mssBytes());
    payloadBits = 8 * sizes.bytes().mean() / segments;
    double connections = makesTransfers() ? 1 / segments : 0;
    if (traffic instanceof Traffic.Udp) {
      wireBits = payloadBits + 8 * Tcp.UDP_HEADER_BYTES;
      ackBits = 0;
    } else {
      wireBits = payloadBits + 8 * Tcp.HEADER_BYTES * (1 + BARE_PACKETS_OUT * connections);
      ackBits =
          8 * Tcp.HEADER_BYTES * (1.0 / tcp.delayedAckSegments() + BARE_PACKETS_BACK * connections);
    }
  }

  private static Distribution sizeBytes(Traffic traffic, Tcp tcp) {
    if (traffic instanceof Traffic.Mice mice) {
      return mice.sizeBytes();
    }
    return traffic instanceof Traffic.OnOff onOff
        ? onOff.sizeBytes()
        : Distribution.constant(tcp.mssBytes());
  }

  /** Whether it opens one connection after another: mice and on-off sources. */
  public boolean makesTransfers() {
    return traffic instanceof Traffic.Mice || traffic instanceof Traffic.OnOff;
  }

  /** Whether congestion slows it down. */
  public boolean isElastic() {
    return !(traffic instanceof Traffic.Mice || traffic instanceof Traffic.Udp);
  }

  /** The sizes of its transfers, or one segment for the other kinds. */
  public SizeLaw sizes() {
    return sizes;
  }

  double payloadBits() {
    return payloadBits;
  }

  /** What each data packet takes of the way out, with its share of handshakes. */
  public double wireBits() {
    return wireBits;
  }

  /** What each data packet that arrives takes of the way back. */
  double ackBits() {
    return ackBits;
  }

  /**
   * Data packets a second, retransmissions included.
   *
   * @param delivered 1 - loss, given apart because either may be too small to find from the other
   */
  public double sendRate(double loss, double delivered, double rttSeconds) {
    if (traffic instanceof Traffic.Udp udp) {
      return udp.rate().bps() / payloadBits;
    }
    if (traffic instanceof Traffic.Mice mice) {
      return mice.arrivalsPerSecond() * Math.min(segments / delivered, reach(loss, rttSeconds));
    }
    if (traffic instanceof Traffic.OnOff onOff) {
      double cycleSeconds = onOff.thinkSeconds().mean() + meanTransferSeconds(loss, rttSeconds);
      return Math.min(segments / (delivered * cycleSeconds), connectionRate(loss, rttSeconds));
    }
    return connectionRate(loss, rttSeconds);
  }

  /**
   * The most packets that one connection can have sent by the middle of the measuring window. Mice
   * that overload a link have no steady state, and this bound is what keeps their load finite.
   */
  private double reach(double loss, double rttSeconds) {
    return ageSeconds * connectionRate(loss, rttSeconds);
  }

  private double connectionRate(double loss, double rttSeconds) {
    return fullForm
        ? pftk.fullRate(loss, rttSeconds, timeoutSeconds(rttSeconds))
        : pftk.shortRate(loss, rttSeconds, timeoutSeconds(rttSeconds));
  }

  /** The RTT plus four deviations, taken as a quarter of the RTT each. */
  private double timeoutSeconds(double rttSeconds) {
    return Math.max(minTimeoutSeconds, 2 * rttSeconds);
  }

  /** Whether these are mice that arrive faster than they end. */
  boolean isBacklogged(double loss, double delivered, double rttSeconds) {
    return traffic instanceof Traffic.Mice && segments > delivered * reach(loss, rttSeconds);
  }

  Limit.Kind limit(double loss, double delivered, double rttSeconds) {
    if (traffic instanceof Traffic.Udp) {
      return loss < NOTABLE_LOSS ? Limit.Kind.DEMAND : Limit.Kind.LINK;
    }
    if (traffic instanceof Traffic.Mice && !isBacklogged(loss, delivered, rttSeconds)) {
      return Limit.Kind.DEMAND;
    }
    if (traffic instanceof Traffic.OnOff onOff
        && onOff.thinkSeconds().mean() > meanTransferSeconds(loss, rttSeconds)) {
      return Limit.Kind.DEMAND;
    }
    double window = pftk.maxWindowPackets();
    boolean atWindow =
        fullForm
            ? pftk.unlimitedWindowPackets(loss) >= window
            : window * pftk.secondsPerPacket(loss, rttSeconds, timeoutSeconds(rttSeconds))
                <= rttSeconds;
    return atWindow ? Limit.Kind.WINDOW : Limit.Kind.LINK;
  }

  double meanTransferSeconds(double loss, double rttSeconds) {
    double sum = 0;
    for (double bytes : sizeClassBytes) {
      sum += transferTime.seconds(bytes, loss, rttSeconds, timeoutSeconds(rttSeconds));
    }
    return sum / sizeClassBytes.length;
  }

  /** Quantiles of the transfer time over the sizes, each size taking its expected time. */
  Map<String, Double> transferQuantiles(double loss, double rttSeconds) {
    double timeout = timeoutSeconds(rttSeconds);
    return Map.of(
        "completion_p50_s", transferTime.seconds(sizes.quantile(0.5), loss, rttSeconds, timeout),
        "completion_p90_s", transferTime.seconds(sizes.quantile(0.9), loss, rttSeconds, timeout),
        "completion_p99_s", transferTime.seconds(sizes.quantile(0.99), loss, rttSeconds, timeout));
  }
}
