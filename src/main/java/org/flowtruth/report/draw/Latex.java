package org.flowtruth.report.draw;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Any text as ASCII LaTeX that needs no package. */
public final class Latex {
  private static final Map<Character, String> SPECIAL =
      Map.of(
          '\\', "\\textbackslash{}",
          '~', "\\textasciitilde{}",
          '^', "\\textasciicircum{}",
          '<', "\\textless{}",
          '>', "\\textgreater{}",
          '|', "\\textbar{}",
          '"', "\\texttt{\\char34}",
          '$', "\\texttt{\\char36}",
          'ß', "\\ss{}",
          'ø', "\\o{}");
  private static final String ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0308\u030a\u030c\u0327";
  private static final String ACCENT_COMMANDS = "`'^~=\"rvc";

  private static final Map<Character, String> SIGNS =
      Map.of('−', "$-$", '×', "$\\times$", '±', "$\\pm$");

  private Latex() {}

  public static String escape(String text) {
    return escape(text, "");
  }

  public static String escape(String text, String betweenCharacters) {
    return text.codePoints()
        .mapToObj(Latex::character)
        .collect(Collectors.joining(betweenCharacters));
  }

  private static String character(int c) {
    String special =
        c <= Character.MAX_VALUE ? SPECIAL.getOrDefault((char) c, SIGNS.get((char) c)) : null;
    if (special != null) {
      return special;
    }
    if ("#%&_{}".indexOf(c) >= 0) {
      return "\\" + (char) c;
    }
    if ("-`'!?".indexOf(c) >= 0) {
      // Alone, so that no ligature turns two of them into another sign.
      return (char) c + "{}";
    }
    if (c >= ' ' && c <= '~') {
      return Character.toString(c);
    }
    String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
    if (parts.length() == 2 && parts.charAt(0) <= 'z' && ACCENTS.indexOf(parts.charAt(1)) >= 0) {
      char command = ACCENT_COMMANDS.charAt(ACCENTS.indexOf(parts.charAt(1)));
      return "\\" + command + "{" + parts.charAt(0) + "}";
    }
    return String.format(Locale.ROOT, "[U+%04X]", c);
  }
}
