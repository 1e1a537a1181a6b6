package org.flowtruth.importer.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.flowtruth.format.CsvTable;
import org.flowtruth.importer.Notes;

/**
 * A table's header as it is written, for tables whose columns go by many names.
 *
 * @param line counted from 0
 */
record CsvHeader(List<String> names, char delimiter, int line) {
  private static final int MOST_TITLE_LINES = 50;
  private static final String FROM = "from|source|src|origin";
  private static final String TO = "to|target|destination|dest|dst";

  /** The first line near the top that, split at some delimiter, passes the test. */
  static Optional<CsvHeader> find(String text, Predicate<CsvHeader> test) {
    List<String> head = text.lines().limit(MOST_TITLE_LINES).toList();
    return IntStream.range(0, head.size())
        .boxed()
        .flatMap(
            line ->
                Stream.of(',', ';', '\t', '|')
                    .map(mark -> new CsvHeader(cells(head.get(line), mark), mark, line)))
        .filter(test)
        .findFirst();
  }

  private static List<String> cells(String line, char delimiter) {
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return parser.stream()
          .flatMap(CSVRecord::stream)
          .map(cell -> cell.replace('\u00A0', ' ').strip())
          .toList();
    } catch (IOException | UncheckedIOException e) {
      // A title need not be CSV.
      return List.of();
    }
  }

  /** The first column that matches, whatever its case, spaces and underscores. */
  Optional<String> column(String pattern) {
    return names.stream()
        .filter(name -> name.toLowerCase(Locale.ROOT).replaceAll("[\\h_#-]", "").matches(pattern))
        .findFirst();
  }

  /** The columns of a flow's two ends, or none. */
  List<String> flowEnds() {
    return pair("(" + FROM + ")(node)?", "(" + TO + ")(node)?");
  }

  /** The columns of an edge's two ends, or none. */
  List<String> edgeEnds() {
    return flowEnds().isEmpty() ? pair("a|u|node[1a]", "b|v|node[2b]") : flowEnds();
  }

  private List<String> pair(String first, String second) {
    return column(first).flatMap(a -> column(second).map(b -> List.of(a, b))).orElse(List.of());
  }

  static String required(CsvTable.Row row, String column) {
    if (row.text(column).isEmpty()) {
      throw row.error("the cell under \"" + column + "\" is empty", "name a node");
    }
    return row.text(column);
  }

  void noteIgnored(Predicate<String> used, String statement, Notes notes) {
    names.stream()
        .filter(name -> !name.isEmpty() && !used.test(name))
        .forEach(name -> notes.add(statement, name));
  }
}
