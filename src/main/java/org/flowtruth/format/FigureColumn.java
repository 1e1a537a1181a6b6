package org.flowtruth.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowtruth.engine.Warning;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Time;

/**
 * A table's column of rates or times, whose name gives the unit: {@code goodput_bps}, {@code
 * Goodput (Mbit/s)}, {@code completion_ms}. A cell's own unit comes first.
 *
 * @param factor from the column's unit to bit/s or seconds
 */
record FigureColumn(String name, double factor, ToDoubleFunction<String> withUnit) {
  private static final Pattern LOWER_CASE_BITS = Pattern.compile("(?i)([kmgt]?)(bps|bits?/s)");

  static Optional<FigureColumn> ofRates(CsvTable table, String source, String stem) {
    return find(table, source, stem, text -> Rate.parse(text).bps(), FigureColumn::rateUnit);
  }

  static Optional<FigureColumn> ofTimes(CsvTable table, String source, String stem) {
    return find(
        table,
        source,
        stem,
        text -> Time.parse(text).seconds(),
        (name, unit) -> unit.toLowerCase(Locale.ROOT));
  }

  /** A capital B means bytes, unless the header's own capitals explain it. */
  private static String rateUnit(String name, String unit) {
    Matcher bits = LOWER_CASE_BITS.matcher(unit);
    if (!bits.matches() || (bits.group(2).equals("Bps") && !isTitleCase(name))) {
      return unit;
    }
    return (bits.group(1).equalsIgnoreCase("k") ? "k" : bits.group(1).toUpperCase(Locale.ROOT))
        + "bps";
  }

  private static boolean isTitleCase(String name) {
    return name.matches("[A-Z][a-z]+[_ ]Bps");
  }

  private static Optional<FigureColumn> find(
      CsvTable table,
      String source,
      String stem,
      ToDoubleFunction<String> parser,
      BinaryOperator<String> spelling) {
    Pattern named = Pattern.compile("(?i)#?\\h*" + stem + "[\\h_(\\[-]*([^\\h_()\\[\\]]+)[)\\]]?");
    List<FigureColumn> found = new ArrayList<>();
    for (String name : table.header()) {
      Matcher match = named.matcher(name);
      if (match.matches()) {
        factor(parser, spelling.apply(name, match.group(1)))
            .ifPresent(factor -> found.add(new FigureColumn(name, factor, parser)));
      }
    }
    if (found.size() > 1) {
      // Of a figure in several units, that in ours is the one that was always read.
      String name = found.get(0).name;
      found.removeIf(column -> column.factor != 1);
      if (found.size() != 1) {
        throw new InputException(
            source, "two columns are named " + name + ", or nearly so", "keep one");
      }
    }
    return found.stream().findFirst();
  }

  /** Empty if the word is no unit, as in {@code goodput_cv}. */
  private static OptionalDouble factor(ToDoubleFunction<String> parser, String unit) {
    try {
      return Character.isLetter(unit.charAt(0))
          ? OptionalDouble.of(parser.applyAsDouble("1" + unit))
          : OptionalDouble.empty();
    } catch (InputException e) {
      return OptionalDouble.empty();
    }
  }

  boolean isEmpty(CsvTable.Row row) {
    return row.text(name).isEmpty();
  }

  double value(CsvTable.Row row) {
    return row.text(name).endsWith("s")
        ? row.quantity(name, withUnit::applyAsDouble)
        : factor * row.number(name);
  }

  /** What had to be guessed. */
  Stream<Warning> doubts(CsvTable table, String source) {
    Stream<Warning> mark =
        table.guessedDecimalMark(name).stream()
            .map(
                row ->
                    InputWarnings.of(
                        "decimal-mark",
                        source
                            + ":"
                            + row.line()
                            + ": \""
                            + row.text(name)
                            + "\" is read with a decimal mark, not a thousands separator; to settle it, write no separator or a fourth decimal"));
    return isTitleCase(name)
        ? Stream.concat(
            mark,
            Stream.of(
                InputWarnings.of(
                    "unit",
                    source
                        + ": "
                        + name
                        + " is read as bits a second; for bytes, write goodput_Bps")))
        : mark;
  }
}
