package org.flowtruth.generate;

import java.util.Random;

/**
 * The randomness of one scenario. A draw depends on the seed, its purpose and the name of what it
 * is for, and on no earlier draw: changing one parameter leaves everything else as it was.
 */
public record Draws(long seed) {
  /** Uniform in [0, 1). */
  double uniform(String purpose, String subject) {
    return (hash(purpose, subject) >>> 11) * 0x1p-53;
  }

  /** A sequence, from the one generator whose algorithm Java's specification fixes. */
  public Random stream(String purpose, String subject) {
    return new Random(hash(purpose, subject));
  }

  private long hash(String purpose, String subject) {
    return absorb(absorb(mix(seed), purpose), subject);
  }

  // FNV-1a over the characters.
  private static long absorb(long state, String text) {
    long hash = state;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
    }
    return mix(hash);
  }

  // The output function of SplitMix64.
  private static long mix(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
