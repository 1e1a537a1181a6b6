package org.flowtruth.lean.tcp;

import org.flowtruth.lean.meter.FlowCounts;
import org.flowtruth.lean.net.Fabric;
import org.flowtruth.lean.net.Packets;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.scenario.Tcp;

/**
 * What the connections of one flow share.
 *
 * @param out the route of data; ACKs take {@code back}
 * @param emptyRoundTrip the round trip of a bare header through empty queues, in ticks
 * @param datagramTrip a datagram's way out through empty queues, in ticks
 */
public record FlowContext(
    Fabric fabric,
    int[] out,
    int[] back,
    long emptyRoundTrip,
    long datagramTrip,
    Tcp tcp,
    Tcp.Variant variant,
    boolean ecn,
    FlowCounts meter) {
  /** With the options for timestamps, window scaling and SACK. */
  static final int SYN_BYTES = Tcp.HEADER_BYTES + 4;

  private static final int TRIES = 6;
  private static final double SHORT_TIMER_SECONDS = 0.02;

  int maxWindowSegments() {
    return (int) (tcp.maxWindow().bytes() / tcp.mssBytes());
  }

  long synTimeout(int timeoutsBefore) {
    return Ticks.of(Math.scalb(tcp.synTimeout().seconds(), timeoutsBefore));
  }

  /**
   * Else the handshake is timed by its echo, which after a lost answer is that of the first SYN.
   */
  boolean timesTheLastSyn() {
    return tcp.minRto().seconds() < SHORT_TIMER_SECONDS
        || variant == Tcp.Variant.DCTCP
        || variant == Tcp.Variant.BBR;
  }

  /** Six, and more at a short timeout, so that a sender waits as long as at the usual one. */
  int mostSyns() {
    return TRIES + doublings(tcp.synTimeout().seconds(), Tcp.DEFAULT.synTimeout().seconds());
  }

  /** The same for resent data, with the timers of a datacentre. */
  int mostRetries() {
    double seconds = tcp.minRto().seconds();
    return TRIES + (seconds < SHORT_TIMER_SECONDS ? doublings(seconds, 1) : 0);
  }

  private static int doublings(double from, double to) {
    return from >= to ? 0 : 1 + doublings(2 * from, to);
  }

  /** DCTCP lets every packet be marked (RFC 8311); RFC 3168 allows it for new data alone. */
  int controlFlags() {
    return variant == Tcp.Variant.DCTCP ? Packets.ECN_CAPABLE : 0;
  }
}
