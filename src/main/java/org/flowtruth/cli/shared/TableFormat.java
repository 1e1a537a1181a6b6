package org.flowtruth.cli.shared;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.format.JsonLine;
import org.flowtruth.format.Numbers;
import org.jspecify.annotations.Nullable;

/** The ways to print one table, whose cells are text, numbers, flags, or null for no figure. */
public enum TableFormat {
  TABLE,
  CSV,
  JSON;

  public void print(List<String> header, List<List<@Nullable Object>> rows, PrintWriter out) {
    switch (this) {
      case TABLE -> printAligned(header, rows, out);
      case CSV -> rows.forEach(new CsvWriter(out, header)::row);
      case JSON -> printJson(header, rows, out);
    }
  }

  private static void printJson(
      List<String> header, List<List<@Nullable Object>> rows, PrintWriter out) {
    StringJoiner list = new StringJoiner(",\n  ", "[\n  ", "\n]");
    for (List<@Nullable Object> row : rows) {
      JsonLine object = new JsonLine();
      for (int c = 0; c < header.size(); c++) {
        Object cell = row.get(c);
        if (cell instanceof String text) {
          object.text(header.get(c), text);
        } else {
          object.json(
              header.get(c),
              cell instanceof Double number ? Numbers.cell(number) : String.valueOf(cell));
        }
      }
      list.add(object.toString());
    }
    out.println(list);
  }

  private static void printAligned(
      List<String> header, List<List<@Nullable Object>> rows, PrintWriter out) {
    List<List<String>> lines = new ArrayList<>(List.of(header));
    rows.forEach(row -> lines.add(row.stream().map(TableFormat::forPeople).toList()));
    int[] widths = new int[header.size()];
    for (List<String> line : lines) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], line.get(c).length());
      }
    }
    for (List<String> line : lines) {
      StringBuilder text = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        text.append(line.get(c)).append(" ".repeat(widths[c] + 2 - line.get(c).length()));
      }
      out.println(text.toString().stripTrailing());
    }
  }

  private static String forPeople(@Nullable Object cell) {
    if (cell instanceof Double number) {
      return Numbers.rounded(number, Math.abs(number) < 1 ? 3 : 4);
    }
    return cell == null ? "-" : cell.toString().replaceAll("\\p{Cc}+", " ");
  }
}
