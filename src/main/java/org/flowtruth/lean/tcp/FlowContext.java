package org.flowtruth.lean.tcp;

import org.flowtruth.lean.meter.FlowCounts;
import org.flowtruth.lean.net.Channel;
import org.flowtruth.lean.net.Fabric;
import org.flowtruth.lean.net.Packets;
import org.flowtruth.scenario.Tcp;

/**
 * What the connections of one flow share.
 *
 * @param out the channels that data crosses; ACKs cross {@code back}
 * @param emptyRoundTrip the round trip of a SYN through empty queues, in ticks
 */
public record FlowContext(
    Fabric fabric,
    Channel[] out,
    Channel[] back,
    long emptyRoundTrip,
    Tcp tcp,
    Tcp.Variant variant,
    boolean ecn,
    FlowCounts meter) {
  /** With the options for timestamps, window scaling and SACK. */
  public static final int SYN_BYTES = Tcp.HEADER_BYTES + 4;

  int maxWindowSegments() {
    return (int) (tcp.maxWindow().bytes() / tcp.mssBytes());
  }

  /** DCTCP lets every packet be marked (RFC 8311); RFC 3168 allows it for new data alone. */
  int controlFlags() {
    return variant == Tcp.Variant.DCTCP ? Packets.ECN_CAPABLE : 0;
  }
}
