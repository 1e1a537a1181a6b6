package org.flowtruth.model.shared.queueing;

import org.flowtruth.scenario.QueueDisc;

/** RED's drop curve (Floyd and Jacobson, 1993), with the gentle variant. Constant time. */
public final class RedProfile {
  private RedProfile() {}

  /** The nominal probability P at an averaged queue, before drops are spaced out. */
  public static double probability(QueueDisc.Red red, double averagePackets) {
    if (averagePackets <= red.minThPackets()) {
      return 0;
    }
    if (averagePackets <= red.maxThPackets()) {
      return red.maxP()
          * (averagePackets - red.minThPackets())
          / (red.maxThPackets() - red.minThPackets());
    }
    if (averagePackets >= forcedDropPackets(red)) {
      return 1;
    }
    return red.maxP() + (1 - red.maxP()) * (averagePackets / red.maxThPackets() - 1);
  }

  /** The least averaged queue, from minTh on, at which P reaches the given value. */
  public static double averagePackets(QueueDisc.Red red, double probability) {
    if (probability <= red.maxP()) {
      return red.minThPackets()
          + (red.maxThPackets() - red.minThPackets()) * probability / red.maxP();
    }
    if (!red.gentle() || probability >= 1) {
      return forcedDropPackets(red);
    }
    return red.maxThPackets() * (1 + (probability - red.maxP()) / (1 - red.maxP()));
  }

  /** The averaged queue beyond which every packet is dropped. */
  public static double forcedDropPackets(QueueDisc.Red red) {
    return red.gentle() ? 2 * red.maxThPackets() : red.maxThPackets();
  }

  /** Drops per nominal drop: gaps are even on 1/P to 2/P with {@code wait}, else on 1 to 1/P. */
  public static double spacingFactor(QueueDisc.Red red) {
    return red.waitBetweenDrops() ? 2.0 / 3 : 2;
  }

  /** The share of packets that are dropped or marked at an averaged queue. */
  public static double dropRate(QueueDisc.Red red, double averagePackets) {
    double nominal = probability(red, averagePackets);
    return nominal >= 1 ? 1 : Math.min(1, spacingFactor(red) * nominal);
  }
}
