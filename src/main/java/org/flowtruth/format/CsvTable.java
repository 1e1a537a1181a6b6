package org.flowtruth.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.flowtruth.scenario.InputException;

/**
 * A table as people save it: commas, semicolons, tabs or bars; a title above the header; blank
 * rows; headers in any case and order; extra columns; decimal commas and thousands separators where
 * they cannot be mistaken.
 */
public final class CsvTable {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int MOST_TITLE_LINES = 50;

  private final String source;
  private final char delimiter;
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<String> written = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Map<String, DecimalMarks> marks = new HashMap<>();

  private CsvTable(String source, char delimiter) {
    this.source = source;
    this.delimiter = delimiter;
  }

  /** Reads the table below the first line that names all the required columns. */
  public static CsvTable read(Path file, String... required) {
    return parse(TextFiles.read(file), file.toString(), required);
  }

  /** As {@link #read}; {@code source} names the text in messages. */
  public static CsvTable parse(String text, String source, String... required) {
    List<String> wanted = List.of(required).stream().map(CsvTable::normalize).toList();
    List<String> head = text.lines().limit(MOST_TITLE_LINES).toList();
    int offset = 0;
    for (int line = 0; line < head.size(); line++) {
      for (char delimiter : DELIMITERS) {
        List<String> header =
            cells(head.get(line), delimiter).stream().map(CsvTable::normalize).toList();
        if (header.containsAll(wanted)) {
          CsvTable table = new CsvTable(source, delimiter);
          table.written.addAll(cells(head.get(line), delimiter));
          table.fill(text.substring(offset), line, header);
          return table;
        }
      }
      offset += head.get(line).length();
      offset += text.startsWith("\r\n", offset) ? 2 : 1;
    }
    throw new InputException(
        source,
        text.isBlank()
            ? "it is empty"
            : "no header names the columns " + String.join(" and ", required),
        "begin the table with the line " + String.join(",", required));
  }

  private static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  private static List<String> cells(String line, char delimiter) {
    try (CSVParser parser = CSVParser.parse(line, format(delimiter))) {
      return parser.stream().flatMap(CSVRecord::stream).map(CsvTable::trim).toList();
    } catch (IOException | UncheckedIOException e) {
      // A title need not be CSV.
      return List.of();
    }
  }

  private static String normalize(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\h_()\\[\\]#-]", "");
  }

  private static String trim(String cell) {
    return cell.replace('\u00A0', ' ').strip();
  }

  private void fill(String text, int linesAbove, List<String> header) {
    for (int i = 0; i < header.size(); i++) {
      // A repeated name is a fault only if the column is used.
      columns.merge(header.get(i), i, (first, second) -> -1);
    }
    long line = linesAbove + 1L;
    try (CSVParser parser = CSVParser.parse(text, format(delimiter))) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(CsvTable::trim).toList();
        Row row = new Row(line, cells);
        if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
          throw row.error(
              cells.size() + " cells under a header of " + header.size(),
              "quote any cell that holds a \"" + delimiter + "\", and write decimal points");
        }
        if (record.getRecordNumber() > 1 && !cells.stream().allMatch(String::isEmpty)) {
          rows.add(row);
        }
        line = linesAbove + parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          source + ":" + line, "a quote is not closed, or text follows it", "mend the quotes");
    }
  }

  /** The columns' names as the file has them. */
  public List<String> header() {
    return List.copyOf(written);
  }

  /** A cell such as 1.400 whose mark only the delimiter speaks for, if the column has one. */
  public Optional<Row> guessedDecimalMark(String column) {
    return rows.stream().filter(row -> marks(column).isGuess(row.text(column))).findFirst();
  }

  public boolean has(String column) {
    return columns.containsKey(normalize(column));
  }

  /** The rows that are not blank. */
  public List<Row> rows() {
    return List.copyOf(rows);
  }

  private DecimalMarks marks(String column) {
    return marks.computeIfAbsent(
        column,
        key -> new DecimalMarks(() -> rows.stream().map(row -> row.text(column)), delimiter));
  }

  /** One line of the table. */
  public final class Row {
    private final long line;
    private final List<String> cells;

    private Row(long line, List<String> cells) {
      this.line = line;
      this.cells = cells;
    }

    public long line() {
      return line;
    }

    /** The trimmed cell; empty if it or its column is missing. */
    public String text(String column) {
      Integer index = columns.get(normalize(column));
      if (index != null && index < 0) {
        throw new InputException(source, "two columns are named " + column, "keep one");
      }
      return index == null || index >= cells.size() ? "" : CsvWriter.unguard(cells.get(index));
    }

    /** A finite number. */
    public double number(String column) {
      return quantity(column, CsvTable::parseNumber);
    }

    /**
     * Parses a cell, as with {@code Rate::parse}, once it has a decimal point and no separators.
     */
    public <T> T quantity(String column, Function<String, T> parser) {
      try {
        return parser.apply(marks(column).plain(text(column)));
      } catch (InputException e) {
        throw e.at(source + ":" + line + ": " + column);
      }
    }

    /** A fault on this line, for the caller to throw. */
    public InputException error(String problem, String mend) {
      return new InputException(source + ":" + line, problem, mend);
    }
  }

  /** A finite number in plain digits. */
  static double parseNumber(String text) {
    String mend = "write a plain number";
    try {
      double value = text.length() > 400 ? Double.NaN : new BigDecimal(text).doubleValue();
      if (Double.isFinite(value)) {
        return value;
      }
      throw new InputException("", "the number is too large", mend);
    } catch (NumberFormatException e) {
      throw new InputException(
          "", text.isEmpty() ? "the cell is empty" : "\"" + text + "\" is not a number", mend);
    }
  }
}
