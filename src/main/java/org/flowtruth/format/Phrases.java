package org.flowtruth.format;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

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

  /** As in {@code a, b and 3 more}. */
  public static String some(Collection<String> names, int most) {
    return names.stream().limit(most).collect(Collectors.joining(", "))
        + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
  }

  /** A command as a shell would take it. */
  public static String shellWords(List<String> words) {
    return words.stream()
        .map(
            word -> word.matches("[\\w./:=,+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
