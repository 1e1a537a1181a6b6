package org.flowtruth.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.flowtruth.format.CsvTable;
import org.flowtruth.format.Numbers;

/** A table's rows in a form that is short to compare. */
public final class Cells {
  private Cells() {}

  /** Each row's cells under some columns, with numbers rounded and a dash for an empty one. */
  public static List<String> of(CsvTable table, String... columns) {
    return table.rows().stream()
        .map(
            row ->
                Arrays.stream(columns)
                    .map(c -> rounded(row.text(c)))
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private static String rounded(String cell) {
    if (cell.isEmpty()) {
      return "-";
    }
    return cell.matches("-?[0-9.]+") ? Numbers.rounded(Double.parseDouble(cell), 6) : cell;
  }
}
