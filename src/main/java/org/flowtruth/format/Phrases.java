package org.flowtruth.format;

/** Counts and times in messages. */
public final class Phrases {
  private Phrases() {}

  /** As in {@code 1 run} and {@code 2 runs}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Two digits, in a unit that suits them. */
  public static String duration(double seconds) {
    if (seconds < 100) {
      return Numbers.rounded(seconds, 2) + " s";
    }
    if (seconds < 6000) {
      return Numbers.rounded(seconds / 60, 2) + " min";
    }
    return seconds < 72 * 3600
        ? Numbers.rounded(seconds / 3600, 2) + " h"
        : Numbers.rounded(seconds / 86_400, 2) + " days";
  }
}
