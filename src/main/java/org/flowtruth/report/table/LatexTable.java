package org.flowtruth.report.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table as ASCII LaTeX that needs no package, and compiles both alone and by {@code \input}. */
public final class LatexTable {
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
  private static final int LONGEST_UNBROKEN_NAME = 20;

  private LatexTable() {}

  static String text(Table table) {
    boolean longNames =
        table.rows().stream()
            .anyMatch(row -> escape(row.get(table.nameColumn())).length() > LONGEST_UNBROKEN_NAME);
    String columns =
        IntStream.range(0, table.header().size())
            .mapToObj(c -> c != table.nameColumn() ? "r" : longNames ? "p{3cm}" : "l")
            .collect(Collectors.joining());
    StringBuilder tex = new StringBuilder();
    tex.append(
        """
        % Compile this file, or \\input it inside a table* environment.
        \\expandafter\\ifx\\csname @classoptionslist\\endcsname\\relax
          \\documentclass{article}\\pagestyle{empty}
          \\setlength{\\textwidth}{20cm}\\setlength{\\oddsidemargin}{-1.8cm}
          \\def\\flowtruthend{\\end{document}}\\begin{document}
        \\else\\def\\flowtruthend{}\\fi
        {\\footnotesize\\setlength{\\tabcolsep}{3pt}\\centering
        """);
    tex.append("\\begin{tabular}{").append(columns).append("}\n\\hline\n");
    tex.append(row(table.header(), -1)).append("\\hline\n");
    table.rows().forEach(row -> tex.append(row(row, longNames ? table.nameColumn() : -1)));
    tex.append("\\hline\n\\end{tabular}\\par\\smallskip\n").append(escape(table.caption()));
    table.notes().forEach(note -> tex.append('\n').append(escape(note)));
    return tex.append("\\par}\n\\flowtruthend\n").toString();
  }

  private static String row(List<String> cells, int breakableColumn) {
    return IntStream.range(0, cells.size())
            .mapToObj(
                c ->
                    c == breakableColumn
                        ? "\\raggedright " + escape(cells.get(c), "\\allowbreak{}")
                        : escape(cells.get(c)))
            .collect(Collectors.joining(" & "))
        + " \\\\\n";
  }

  private static String escape(String text) {
    return escape(text, "");
  }

  private static String escape(String text, String betweenCharacters) {
    return text.codePoints()
        .mapToObj(LatexTable::character)
        .collect(Collectors.joining(betweenCharacters));
  }

  private static String character(int c) {
    String special = c <= Character.MAX_VALUE ? SPECIAL.get((char) c) : null;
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
