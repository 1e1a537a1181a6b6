package org.flowtruth.report.table;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowtruth.report.draw.Latex;

/** A table as ASCII LaTeX that needs no package, and compiles both alone and by {@code \input}. */
public final class LatexTable {
  private static final int LONGEST_UNBROKEN_NAME = 20;

  private LatexTable() {}

  static String text(Table table) {
    boolean longNames =
        table.rows().stream()
            .anyMatch(
                row -> Latex.escape(row.get(table.nameColumn())).length() > LONGEST_UNBROKEN_NAME);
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
    tex.append("\\hline\n\\end{tabular}\\par\\smallskip\n").append(Latex.escape(table.caption()));
    table.notes().forEach(note -> tex.append('\n').append(Latex.escape(note)));
    return tex.append("\\par}\n\\flowtruthend\n").toString();
  }

  private static String row(List<String> cells, int breakableColumn) {
    return IntStream.range(0, cells.size())
            .mapToObj(
                c ->
                    c == breakableColumn
                        ? "\\raggedright " + Latex.escape(cells.get(c), "\\allowbreak{}")
                        : Latex.escape(cells.get(c)))
            .collect(Collectors.joining(" & "))
        + " \\\\\n";
  }
}
