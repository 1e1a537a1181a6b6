package org.flowtruth.model.shared.equilibrium;

import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.Tcp;
import org.hipparchus.special.Erf;

/**
 * The mean time of the transfers of one {@code mice} or {@code onoff} flow: handshake, slow start
 * and losses, after Cardwell, Savage and Anderson (2000), over a few slices of the law of sizes.
 */
final class ShortTransfers {

  /** A loss among the last packets brings too few duplicate ACKs, and so a timeout. */
  private static final double TAIL_PACKETS = 2;

  /** The slices' bounds, as quantiles: finer in the tail, which carries the bytes. */
  private static final double[] QUANTILES = {0, 0.25, 0.5, 0.75, 0.9, 0.97, 0.995, 1};

  /** The mean size, in full packets' worth of payload. */
  final double meanPackets;

  private final double[] slicePackets = new double[QUANTILES.length - 1];
  private final double firstWindowPackets;
  private final double growth;
  private final double synTimeoutSeconds;

  ShortTransfers(Distribution sizeBytes, Tcp tcp) {
    meanPackets = sizeBytes.mean() / tcp.mssBytes();
    for (int i = 0; i < slicePackets.length; i++) {
      double bytesShare =
          bytesBelow(sizeBytes, QUANTILES[i + 1]) - bytesBelow(sizeBytes, QUANTILES[i]);
      slicePackets[i] = meanPackets * bytesShare / (QUANTILES[i + 1] - QUANTILES[i]);
    }
    firstWindowPackets =
        Math.min(tcp.initialWindowSegments(), TcpResponse.usableWindowPackets(tcp));
    synTimeoutSeconds = tcp.synTimeout().seconds();
    growth = EquilibriumSolver.slowStartGrowth(tcp);
  }

  /** The Lorenz curve: the share of all bytes that lies in the smallest transfers. */
  private static double bytesBelow(Distribution sizes, double quantile) {
    if (quantile == 0 || quantile == 1) {
      return quantile;
    }
    return switch (sizes.law()) {
      case CONSTANT -> quantile;
      case EXPONENTIAL -> quantile + (1 - quantile) * Math.log1p(-quantile);
      case CDF -> 1 - sizes.cdf().meanFrom(quantile) / sizes.mean();
      case PARETO -> 1 - Math.pow(1 - quantile, 1 - 1 / sizes.shape());
      case LOGNORMAL -> Erf.erfc(sizes.shape() / Math.sqrt(2) - Erf.erfInv(2 * quantile - 1)) / 2;
    };
  }

  /** Takes the response of a long flow on the same path, and the rate that the path has spare. */
  double meanSeconds(PathState path, TcpResponse response, double sparePacketsPerSecond) {
    double rtt = path.rttSeconds;
    double mean = 1.5 * rtt + synTimeoutSeconds * (path.dropOdds + path.ackOdds);
    for (int i = 0; i < slicePackets.length; i++) {
      double packets = slicePackets[i];
      double seconds = (packets - firstWindowPackets) / response.packetsPerSecond;
      double window = firstWindowPackets;
      double left = packets;
      for (int round = 0; left > 0; round++) {
        seconds = Math.max(seconds, round * rtt + Math.max(0, left - 1) / sparePacketsPerSecond);
        left -= window;
        window *= growth;
      }
      double losses = Math.ceil(packets) * path.dropOdds;
      seconds += rtt * losses / (1 + losses);
      seconds +=
          response.timeoutSeconds * path.dropOdds * Math.min(Math.ceil(packets), TAIL_PACKETS);
      mean += (QUANTILES[i + 1] - QUANTILES[i]) * seconds;
    }
    return mean;
  }
}
