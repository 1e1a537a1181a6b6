package org.flowtruth.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Writes our tables: commas, LF, decimal points, and names that stay text in a spreadsheet. */
public final class CsvWriter {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private final Appendable out;
  private final int columns;

  /** Writes the header. */
  public CsvWriter(Appendable out, List<String> header) {
    this.out = out;
    columns = header.size();
    row(header);
  }

  /** A cell is a number, text, or null for no figure. */
  public void row(@Nullable Object... cells) {
    row(Arrays.asList(cells));
  }

  /** A cell is a number, text, or null for no figure. */
  public void row(List<? extends @Nullable Object> cells) {
    if (cells.size() != columns) {
      throw new IllegalArgumentException(cells.size() + " cells for " + columns + " columns");
    }
    Object[] texts = new Object[columns];
    for (int i = 0; i < columns; i++) {
      Object cell = cells.get(i);
      if (cell instanceof Double number) {
        texts[i] = Numbers.cell(number);
      } else {
        texts[i] = cell == null ? "" : cell instanceof Number ? cell : guard(cell.toString());
      }
    }
    try {
      FORMAT.printRecord(out, texts);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  private static String guard(String text) {
    return isFormula(text) ? "'" + text : text;
  }

  /** Undoes {@link #guard}. */
  static String unguard(String text) {
    return text.startsWith("'") && isFormula(text) ? text.substring(1) : text;
  }

  private static boolean isFormula(String text) {
    int first = 0;
    while (first < text.length() && text.charAt(first) == '\'') {
      first++;
    }
    return first < text.length() && "=+-@\t\r".indexOf(text.charAt(first)) >= 0;
  }

  /** The cell of a figure that is NaN where there is none. */
  public static @Nullable Double figure(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
