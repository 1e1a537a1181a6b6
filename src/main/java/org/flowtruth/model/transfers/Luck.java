package org.flowtruth.model.transfers;

import java.util.SplittableRandom;

/**
 * What sets one draw apart: who loses a packet, and each member's delay within the start jitter.
 * The first draw takes no chances, and the others are seeded by their number, so the model has no
 * seed.
 */
final class Luck {
  private final boolean first;
  private final SplittableRandom random;

  Luck(int draw) {
    first = draw == 0;
    random = new SplittableRandom(draw);
  }

  double owedLoss() {
    return first ? 0.5 : random.nextDouble();
  }

  double delayShare() {
    return first ? 0 : random.nextDouble();
  }
}
