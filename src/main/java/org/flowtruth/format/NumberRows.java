package org.flowtruth.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowtruth.scenario.InputException;

/**
 * Lines of numbers with no header, as simulators write them and as spreadsheets save them again:
 * parted by spaces, tabs, commas, semicolons or bars. Blank lines and {@code #} comments are left
 * out. Rows are split as they are asked for, so a million take no room.
 */
public final class NumberRows implements Iterable<NumberRows.Row> {
  private static final int SAMPLED_LINES = 200;
  private static final Pattern NUMERIC = Pattern.compile("[\\h\"]*[-+]?[.,]?\\d.*");
  private static final Pattern SPACED = Pattern.compile(".*[^,\\h]\\h+[^,\\h%A-Za-z].*");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

  private final String text;
  private final String source;
  private final char delimiter;
  private final Map<Integer, DecimalMarks> marks = new HashMap<>();

  /** The {@code source} names the text in messages. */
  public NumberRows(String text, String source) {
    this.text = text;
    this.source = source;
    delimiter = delimiter(text);
  }

  private static char delimiter(String text) {
    List<String> sample =
        text.lines()
            .limit(SAMPLED_LINES)
            .filter(line -> uncommented(line).chars().anyMatch(Character::isDigit))
            .map(line -> QUOTED.matcher(uncommented(line)).replaceAll("0").strip())
            .toList();
    for (char mark : new char[] {';', '|', '\t', ','}) {
      // Prose may hold any mark, and among spaces a comma is a decimal one.
      long lines =
          sample.stream()
              .filter(
                  line ->
                      line.indexOf(mark) >= 0 && !(mark == ',' && SPACED.matcher(line).matches()))
              .count();
      if (lines > 0 && 2 * lines >= sample.size()) {
        return mark;
      }
    }
    return ' ';
  }

  private static String uncommented(String line) {
    int hash = line.indexOf('#');
    return hash < 0 ? line : line.substring(0, hash);
  }

  @Override
  public Iterator<Row> iterator() {
    return stream().iterator();
  }

  public Stream<Row> stream() {
    int[] number = {0};
    return text.lines()
        .map(line -> new Row(++number[0], cells(line)))
        .filter(row -> row.size() > 0);
  }

  private List<String> cells(String whole) {
    String line = uncommented(whole);
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      char next = i < line.length() ? line.charAt(i) : delimiter;
      quoted = i < line.length() && quoted != (next == '"');
      if (!quoted && (next == delimiter || (delimiter == ' ' && next == '\t'))) {
        add(line.substring(start, i).replace('"', ' ').replace('\u00A0', ' ').strip(), cells);
        start = i + 1;
      }
    }
    return cells;
  }

  // Tabs and spaces are often mixed, but a space may also stand in a number, or before its unit.
  private static void add(String cell, List<String> cells) {
    if (cell.indexOf(' ') < 0) {
      if (!cell.isEmpty()) {
        cells.add(cell);
      }
    } else if (cell.matches("[\\d.,]+ +[^\\d ]+")
        || DecimalMarks.ungrouped(cell).indexOf(' ') < 0) {
      cells.add(cell);
    } else {
      cells.addAll(List.of(cell.split(" +", -1)));
    }
  }

  /** One line. */
  public final class Row {
    private final int line;
    private final List<String> cells;

    private Row(int line, List<String> cells) {
      this.line = line;
      this.cells = cells;
    }

    public int line() {
      return line;
    }

    public int size() {
      return cells.size();
    }

    public List<String> cells() {
      return cells;
    }

    public String text(int column) {
      return cells.get(column);
    }

    /** Whether it is data, and no title, header or prose. */
    public boolean isNumeric() {
      String first = cells.get(0);
      // A row whose first cell is damaged must not pass for a title.
      if (!Character.isDigit(first.charAt(0))
          && cells.size() > 1
          && cells.stream().skip(1).allMatch(NUMERIC.asMatchPredicate())) {
        return cells.size() > 2 || cells.get(1).matches("0|\\d*[.,]\\d+");
      }
      return Character.isDigit(first.charAt(0))
          ? cells.stream().skip(1).limit(1).noneMatch(cell -> cell.matches("\\p{L}{4}.*"))
          : NUMERIC.matcher(first).matches();
    }

    public double number(int column) {
      return quantity(column, CsvTable::parseNumber);
    }

    /** A whole number from 0 to {@code most}. */
    public long whole(int column, long most) {
      double value = number(column);
      if (value != Math.rint(value) || value < 0 || value > most) {
        throw error(
            "\"" + text(column) + "\" does not fit here", "write a whole number from 0 to " + most);
      }
      return (long) value;
    }

    /** Parses a cell once it has a decimal point and no separators, and places any fault. */
    public <T> T quantity(int column, Function<String, T> parser) {
      try {
        return parser.apply(marks(column).plain(text(column)));
      } catch (InputException e) {
        throw e.at(place() + ": column " + (column + 1));
      }
    }

    public String place() {
      return source + ":" + line;
    }

    public InputException error(String problem, String mend) {
      return new InputException(place(), problem, mend);
    }
  }

  private DecimalMarks marks(int column) {
    return marks.computeIfAbsent(
        column,
        key ->
            new DecimalMarks(
                () -> stream().filter(row -> row.size() > column).map(row -> row.text(column)),
                delimiter));
  }
}
