package org.flowtruth.model.shared.queueing;

import org.flowtruth.scenario.Distribution;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** Probabilities and means of a transfer's size in bytes, in closed form. */
public record SizeLaw(Distribution bytes) {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  /** Beyond this many segments, rounding up adds half a segment on average. */
  private static final int COUNTED_SEGMENTS = 64;

  /** The share of transfers that are larger than this. */
  public double shareAbove(double sizeBytes) {
    if (sizeBytes <= 0) {
      return 1;
    }
    double mean = bytes.mean();
    double shape = bytes.shape();
    return switch (bytes.law()) {
      case CDF -> 1 - bytes.cdf().shareUpTo(sizeBytes);
      case CONSTANT -> mean > sizeBytes ? 1 : 0;
      case EXPONENTIAL -> Math.exp(-sizeBytes / mean);
      case PARETO -> Math.min(1, Math.pow(mean * (shape - 1) / shape / sizeBytes, shape));
      case LOGNORMAL ->
          NORMAL.cumulativeProbability(Math.log(mean / sizeBytes) / shape - shape / 2);
    };
  }

  /** The size that this share of the transfers, above 0 and below 1, do not pass. */
  public double quantile(double share) {
    double mean = bytes.mean();
    double shape = bytes.shape();
    return switch (bytes.law()) {
      case CDF -> bytes.cdf().quantile(share);
      case CONSTANT -> mean;
      case EXPONENTIAL -> -mean * Math.log1p(-share);
      case PARETO -> mean * (shape - 1) / shape * Math.pow(1 - share, -1 / shape);
      case LOGNORMAL ->
          mean * Math.exp(shape * NORMAL.inverseCumulativeProbability(share) - shape * shape / 2);
    };
  }

  /** The mean sizes of equally likely classes. They keep the mean, however heavy the tail. */
  public double[] classMeans(int classes) {
    double[] means = new double[bytes.law() == Distribution.Law.CONSTANT ? 1 : classes];
    for (int i = 0; i < means.length; i++) {
      double share =
          bytesInLargest((i + 1.0) / means.length) - bytesInLargest((double) i / means.length);
      means[i] = bytes.mean() * share * means.length;
    }
    return means;
  }

  /** The mean number of segments of a transfer, a partial last one included. */
  public double meanSegments(int mssBytes) {
    if (bytes.law() == Distribution.Law.CONSTANT) {
      return Math.ceil(bytes.mean() / mssBytes);
    }
    double segments = 0;
    for (int k = 0; k < COUNTED_SEGMENTS; k++) {
      segments += shareAbove((double) k * mssBytes);
    }
    double countedBytes = (double) COUNTED_SEGMENTS * mssBytes;
    double longer = shareAbove(countedBytes);
    double restBytes = bytes.mean() * bytesInLargest(longer) - countedBytes * longer;
    return segments + restBytes / mssBytes + longer / 2;
  }

  /** The share of all bytes that the given share of largest transfers carry. */
  private double bytesInLargest(double share) {
    if (share == 0 || share == 1) {
      return share;
    }
    return switch (bytes.law()) {
      case CDF -> bytes.cdf().meanFrom(1 - share) / bytes.mean();
      case CONSTANT -> share;
      case EXPONENTIAL -> share * (1 - Math.log(share));
      case PARETO -> Math.pow(share, 1 - 1 / bytes.shape());
      case LOGNORMAL ->
          NORMAL.cumulativeProbability(NORMAL.inverseCumulativeProbability(share) + bytes.shape());
    };
  }
}
