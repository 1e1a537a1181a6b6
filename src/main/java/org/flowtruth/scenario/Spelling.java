package org.flowtruth.scenario;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** How names are spelt in files, and the mend for one that is misspelt. */
public final class Spelling {
  private static final int MOST_LISTED = 24;

  private Spelling() {}

  /** An enum constant as files and tables write it: {@code first-completion}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * The known word that a text spells, in any case and with any spaces or dashes; else the text.
   */
  public static String keyword(String text, Collection<String> known) {
    return known.contains(text)
        ? text
        : known.stream().filter(word -> bare(word).equals(bare(text))).findFirst().orElse(text);
  }

  private static String bare(String word) {
    StringBuilder letters = new StringBuilder();
    word.chars()
        .filter(
            c -> c != '-' && c != '_' && !Character.isWhitespace(c) && !Character.isSpaceChar(c))
        .forEach(c -> letters.append(Character.toLowerCase((char) c)));
    return letters.toString();
  }

  /** The constant of a {@link #keyword}; throws {@link InputException} if there is none. */
  public static <E extends Enum<E>> E parse(Class<E> type, String text) {
    for (E constant : type.getEnumConstants()) {
      if (bare(constant.name()).equals(bare(text))) {
        return constant;
      }
    }
    throw new InputException(
        "",
        "unknown value \"" + text + "\"",
        advice(text, Arrays.stream(type.getEnumConstants()).map(Spelling::of).toList()));
  }

  /** Names the closest known word if one is close, and lists the known ones. */
  public static String advice(String word, Collection<String> known) {
    String closest = null;
    int least = Math.min(3, word.length() / 2 + 1);
    for (String candidate : known) {
      if (Math.abs(candidate.length() - word.length()) < least) {
        int distance = distance(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          closest = candidate;
        }
      }
    }
    String list =
        known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
            + (known.size() > MOST_LISTED ? ", ..." : "");
    return closest == null
        ? "use one of " + list
        : "did you mean \"" + closest + "\"? Known: " + list;
  }

  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
