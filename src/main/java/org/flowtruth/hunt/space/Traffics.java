package org.flowtruth.hunt.space;

import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Traffic;

/** What the entries of a space's flows send. */
final class Traffics {
  /** The {@code kind} of a flow in a scenario. */
  enum Kind {
    TCP,
    UDP,
    MICE,
    ONOFF
  }

  private static final int DIGITS = 3;

  private Traffics() {}

  /**
   * One member's traffic.
   *
   * @param sizeGene from 0 to 1, in the space's range of sizes
   * @param offeredBps what it offers, unless it is plain TCP
   */
  static Traffic of(Space space, Kind kind, double sizeGene, double offeredBps) {
    double meanBytes = space.transferBytes.at(sizeGene);
    Distribution sizes = new Distribution(Distribution.Law.EXPONENTIAL, meanBytes, 0);
    double gapSeconds = Edits.rounded(8 * meanBytes / offeredBps, DIGITS);
    gapSeconds = Math.max(1e-6, Math.min(1e6, gapSeconds));
    Range sizeBytes = space.sizeBytes;
    return switch (kind) {
      case TCP ->
          sizeBytes == null ? Traffic.ENDLESS : new Traffic.Sized(new Size(sizeBytes.at(sizeGene)));
      case UDP -> new Traffic.Udp(new Rate(Math.max(1, Edits.rounded(offeredBps, DIGITS))));
      case MICE -> new Traffic.Mice(Edits.rounded(1 / gapSeconds, DIGITS), sizes);
      case ONOFF ->
          new Traffic.OnOff(sizes, new Distribution(Distribution.Law.EXPONENTIAL, gapSeconds, 0));
    };
  }
}
