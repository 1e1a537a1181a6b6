package org.flowtruth.model.shared.equilibrium;

import org.flowtruth.engine.Parameters;

/**
 * What the full buffers on its path mean to a flow. They drop in bursts, and it backs off once for
 * each. The results of the last {@link #count} stay in the fields, so that nothing is allocated.
 */
final class Overflows {
  /** How much of an overflow that BBR prolongs counts as one drop, over a flow's share. */
  private static final double SPARED_BY_SHARE = 2;

  /** The buffer for which {@code bbrBurst} is given. */
  private static final double USUAL_PACKETS = 50;

  /** The buffer beyond which BBR's bursts grow no more. */
  private static final double DEEP_PACKETS = 100;

  /** Back-offs for each packet. */
  double backOffs;

  /** The drops, for each packet, of which two bring a timeout. */
  double separateDrops;

  private final Paths paths;
  private final Channels channels;
  private final double lossBurst;
  private final double burstBias;
  private final double bbrBurst;

  Overflows(Paths paths, Channels channels, Parameters constants) {
    this.paths = paths;
    this.channels = channels;
    lossBurst = Constant.LOSS_BURST.of(constants);
    burstBias = Constant.BURST_BIAS.of(constants);
    bbrBurst = Constant.BBR_BURST.of(constants);
  }

  /** For a flow of about this rate, among the given number of long flows on each channel. */
  void count(int f, double packetsPerSecond, double[] bulkMembers) {
    backOffs = 0;
    separateDrops = 0;
    for (int h = paths.first[f]; h < paths.first[f + 1]; h++) {
      int c = paths.hops[h];
      // A fast flow loses more at once.
      double share = packetsPerSecond * channels.dataSeconds[c];
      double burst =
          (1 + burstBias * share / Math.sqrt(1 + share * share))
              / (1 + burstBias / Math.max(1, bulkMembers[c]));
      // A sender's pair needs two free places, unless a link as slow has spaced it out.
      double spaced = channels.spacing.spacedShare[h];
      double met = channels.overflowHazard[c] / (lossBurst * burst * (1 + spaced));
      // BBR does not back off, so its overflows last: they hold more drops for each back-off, but
      // also take what a slow flow sends again.
      double longer = bbrBurst * channels.bbrShare[c];
      // A shallow buffer makes rounds short, so that the same drops fall in more of them.
      double depth = Math.min(DEEP_PACKETS, channels.limitPackets(c)) / USUAL_PACKETS;
      backOffs += met / (1 + longer * depth * depth);
      separateDrops += met / (1 + longer * SPARED_BY_SHARE * share);
    }
  }
}
