package org.flowtruth.model.transfers;

import org.flowtruth.scenario.Tcp;

/**
 * A congestion window, in packets, that hears of many ACKs at once: NewReno (RFC 5681), Cubic (RFC
 * 9438) with HyStart (Ha and Rhee, 2011), and DCTCP (RFC 8257).
 */
final class Window {
  private static final double LEAST_PACKETS = 2;
  private static final double DCTCP_GAIN = 1.0 / 16;
  private static final double CUBIC_C = 0.4;
  private static final double CUBIC_BETA = 0.7;
  private static final double CUBIC_ALPHA = 3 * (1 - CUBIC_BETA) / (1 + CUBIC_BETA);

  /** Until its first loss Cubic grows by at least this share in a round trip. */
  private static final double CUBIC_FIRST_GROWTH = 0.05;

  private static final double HYSTART_PACKETS = 16;
  private static final double HYSTART_GAP_SECONDS = 0.002;
  private static final double HYSTART_RISE_SECONDS = 0.004;
  private static final int HYSTART_SAMPLES = 8;
  private static final double RTT_GAIN = 1.0 / 8;

  final double mostPackets;
  double packets;

  private final Tcp.Variant variant;
  private final boolean renoFriendly;
  private final int packetsPerAck;
  private double threshold = Double.POSITIVE_INFINITY;
  private double leastRttSeconds = Double.POSITIVE_INFINITY;
  private double smoothedRttSeconds;
  private double markedShare = 1;
  private double roundAcked;
  private double roundMarked;
  private double trainStartSeconds;
  private double trainEndSeconds;
  private double lastPeak;
  private double epochSeconds = Double.NaN;
  private double plateau;
  private double plateauSeconds;
  private double renoPackets;

  Window(Tcp tcp, Tcp.Variant variant) {
    this.variant = variant;
    packetsPerAck = tcp.delayedAckSegments();
    renoFriendly = !Boolean.FALSE.equals(tcp.renoFriendly());
    mostPackets = Math.floor(tcp.maxWindow().bytes() / tcp.mssBytes());
    packets = Math.min(mostPackets, tcp.initialWindowSegments());
  }

  /** So many ACKs measure this round trip. Only Cubic's slow start asks for it. */
  void sample(double rttSeconds, double acks) {
    if (variant == Tcp.Variant.CUBIC && packets < threshold && acks > 0) {
      smoothedRttSeconds = smoothedRttSeconds == 0 ? rttSeconds : smoothed(rttSeconds, acks);
      leastRttSeconds = Math.min(leastRttSeconds, smoothedRttSeconds);
    }
  }

  private double smoothed(double rttSeconds, double acks) {
    return rttSeconds + (smoothedRttSeconds - rttSeconds) * StrictMath.pow(1 - RTT_GAIN, acks);
  }

  void count(double acked, double marked) {
    roundAcked += acked;
    roundMarked += marked;
  }

  void beginRound(double rttSeconds, double nowSeconds) {
    if (roundAcked > 0) {
      markedShare += DCTCP_GAIN * (roundMarked / roundAcked - markedShare);
    }
    roundAcked = 0;
    roundMarked = 0;
    if (hyStarts()) {
      hyStartRound(rttSeconds, nowSeconds);
    }
    trainStartSeconds = nowSeconds;
    trainEndSeconds = nowSeconds;
  }

  private void hyStartRound(double rttSeconds, double nowSeconds) {
    double leastInRound = Math.min(smoothedRttSeconds, smoothed(rttSeconds, HYSTART_SAMPLES - 1));
    if (nowSeconds - trainEndSeconds <= HYSTART_GAP_SECONDS
        && nowSeconds - trainStartSeconds > leastRttSeconds) {
      // A round's first ACK still belongs to the train before, if it follows closely enough.
      threshold = packets;
    } else if (leastInRound > leastRttSeconds + Math.max(HYSTART_RISE_SECONDS, leastRttSeconds)) {
      threshold = Math.min(threshold, packets + HYSTART_SAMPLES * packetsPerAck);
    }
  }

  private boolean hyStarts() {
    return variant == Tcp.Variant.CUBIC && packets < threshold && packets >= HYSTART_PACKETS;
  }

  /** The ACKs come evenly, from now on for the length of their flight. */
  void grow(double acked, Flight flight, double nowSeconds) {
    if (variant == Tcp.Variant.CUBIC && packets < threshold) {
      followTrain(acked, flight, nowSeconds);
    }
    double doubling = Math.max(0, Math.min(acked, threshold - packets));
    packets += doubling;
    if (acked > doubling) {
      double rounds = (acked - doubling) / packets;
      packets += variant == Tcp.Variant.CUBIC ? cubicGrowth(rounds, nowSeconds) : rounds;
    }
    packets = Math.min(packets, mostPackets);
  }

  /** HyStart ends slow start when an unbroken train of ACKs has lasted a least round trip. */
  private void followTrain(double acked, Flight flight, double nowSeconds) {
    double lengthSeconds = flight.lengthSeconds;
    double spacingSeconds = lengthSeconds * Math.min(1, packetsPerAck / acked);
    double gapSeconds =
        Math.max(nowSeconds - trainEndSeconds, spacingSeconds + flight.pauseSeconds);
    if (gapSeconds > HYSTART_GAP_SECONDS) {
      trainEndSeconds = Double.NEGATIVE_INFINITY;
      return;
    }
    trainEndSeconds = nowSeconds + lengthSeconds - spacingSeconds;
    double before = (trainStartSeconds + leastRttSeconds - nowSeconds) / lengthSeconds;
    if (before < 1 && packets + acked > HYSTART_PACKETS) {
      threshold =
          Math.min(threshold, Math.max(HYSTART_PACKETS, packets + acked * Math.max(0, before)));
    }
  }

  private double cubicGrowth(double rounds, double nowSeconds) {
    if (Double.isNaN(epochSeconds)) {
      epochSeconds = nowSeconds;
      plateau = Math.max(lastPeak, packets);
      plateauSeconds = Math.cbrt((plateau - packets) / CUBIC_C);
      renoPackets = packets;
    }
    double away = nowSeconds + leastRttSeconds - epochSeconds - plateauSeconds;
    renoPackets += CUBIC_ALPHA * rounds;
    double target =
        Math.max(plateau + CUBIC_C * away * away * away, renoFriendly ? renoPackets : 0);
    double least = lastPeak == 0 ? CUBIC_FIRST_GROWTH * packets : 0;
    return rounds * Math.min(packets / 2, Math.max(least, target - packets));
  }

  void cut(boolean byLoss) {
    double kept = 0.5;
    if (variant == Tcp.Variant.CUBIC) {
      lastPeak = packets < lastPeak ? packets * (1 + CUBIC_BETA) / 2 : packets;
      epochSeconds = Double.NaN;
      kept = CUBIC_BETA;
    } else if (variant == Tcp.Variant.DCTCP && !byLoss) {
      kept = 1 - markedShare / 2;
    }
    threshold = Math.max(LEAST_PACKETS, byLoss ? Math.floor(kept * packets) : kept * packets);
    packets = Math.min(packets, threshold);
  }

  /** The ACK that ends a recovery covers about a window, which is worth one step. */
  void endRecovery() {
    packets = Math.min(mostPackets, packets + 1);
  }

  /** Only the first timeout of a repair says something of the path. */
  void timeOut(boolean first) {
    if (first) {
      cut(true);
    }
    packets = 1;
  }
}
