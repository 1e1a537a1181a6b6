package org.flowtruth.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A table for people, in the words that the terminal, LaTeX and the page share.
 *
 * @param nameColumn the column that holds users' names, which is set flush left
 */
public record Table(
    String caption,
    List<String> header,
    int nameColumn,
    List<List<String>> rows,
    List<String> notes) {

  /** Aligned with spaces, each line ended. */
  public String text() {
    List<List<String>> lines = Stream.concat(Stream.of(header), rows.stream()).toList();
    StringBuilder text = new StringBuilder(caption).append('\n');
    for (List<String> line : lines) {
      List<String> cells = new ArrayList<>();
      for (int c = 0; c < header.size(); c++) {
        int column = c;
        int width = lines.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
        String padding = " ".repeat(width - line.get(c).length());
        cells.add(c == nameColumn ? line.get(c) + padding : padding + line.get(c));
      }
      text.append(String.join("  ", cells).stripTrailing().replaceAll("\\p{Cc}", " ")).append('\n');
    }
    notes.forEach(note -> text.append(note).append('\n'));
    return text.toString();
  }

  /** With an author's labels in place of the names. */
  Table labelled(UnaryOperator<String> labels) {
    return new Table(
        labels.apply(caption),
        header,
        nameColumn,
        rows.stream().map(row -> row.stream().map(labels).toList()).toList(),
        notes);
  }
}
