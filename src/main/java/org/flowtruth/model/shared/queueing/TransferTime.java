package org.flowtruth.model.shared.queueing;

import org.flowtruth.scenario.Tcp;

/**
 * The expected time of a transfer on a new connection, from its SYN to its last byte's arrival, by
 * Cardwell, Savage and Anderson, "Modeling TCP latency" (Infocom 2000). Constant time.
 */
record TransferTime(Tcp tcp, Pftk pftk, double narrowestBps) {

  private static final int SYN_RETRIES = 6;

  /** The time is infinite at a loss of 1, and results must be finite. */
  private static final double HIGHEST_LOSS = 1 - 1e-9;

  double seconds(double sizeBytes, double loss, double rttSeconds, double timeoutSeconds) {
    double p = Math.min(loss, HIGHEST_LOSS);
    double segments = Math.max(1, sizeBytes / tcp.mssBytes());
    double anyLoss = -Math.expm1(segments * Math.log1p(-p));
    double early = p == 0 ? segments : Math.min(segments, anyLoss * (1 - p) / p + 1);
    double growth = 1 + 1 / pftk.roundsPerIncrease();
    double first = Math.min(tcp.initialWindowSegments(), pftk.maxWindowPackets());
    double window = Math.min((early * (growth - 1) + first) / growth, pftk.maxWindowPackets());

    // The paper counts fractions of a round, and times the last ACK. Here a last round counts
    // whole,
    // and the last byte arrives half a round before its ACK.
    double lossless = slowStartRounds(segments, first, growth);
    double roundedUp = Math.ceil(lossless - 1e-9) - lossless;
    double rounds = Math.max(1, slowStartRounds(early, first, growth) + roundedUp);
    double slowStart = rttSeconds * (rounds - 0.5);
    double timeouts = Pftk.timeoutChance(p, window);
    double firstLoss =
        timeouts * Pftk.backoffFactor(p) * timeoutSeconds / (1 - p) + (1 - timeouts) * rttSeconds;
    double rest = (segments - early) / pftk.fullGoodput(p, rttSeconds, timeoutSeconds);
    // The paper knows no link speed, and would let a lossless transfer outrun the wire.
    double onTheWire = (segments - 1) * 8 * tcp.dataPacketBytes() / narrowestBps + rttSeconds / 2;
    return handshakeSeconds(p, rttSeconds)
        + Math.max(slowStart + anyLoss * firstLoss + rest, onTheWire);
  }

  private double slowStartRounds(double segments, double firstWindow, double growth) {
    double most = pftk.maxWindowPackets();
    double whileGrowing = Math.min(segments, (growth * most - firstWindow) / (growth - 1));
    return Math.log1p(whileGrowing * (growth - 1) / firstWindow) / Math.log(growth)
        + (segments - whileGrowing) / most;
  }

  /** The paper's endless sum diverges at a loss of one half; a real socket gives up. */
  private double handshakeSeconds(double loss, double rttSeconds) {
    double seconds = rttSeconds;
    double expectedWait = loss * tcp.synTimeout().seconds();
    for (int retry = 0; retry < SYN_RETRIES; retry++) {
      seconds += expectedWait;
      expectedWait *= 2 * loss;
    }
    return seconds;
  }
}
