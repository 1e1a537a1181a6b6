package org.flowtruth.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowtruth.format.NumberRows.Row;
import org.flowtruth.scenario.CumulativeTable;
import org.flowtruth.scenario.CumulativeTable.Point;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Size;
import org.jspecify.annotations.Nullable;

/** Reads a cumulative table of flow sizes in any of the dialects of docs/workloads.md. */
public final class SizeTable {
  private static final double PACKET_BYTES = 1460;
  private static final double LEAST_FINAL_SHARE = 0.99;
  // A table of packets or kilobytes begins far lower.
  private static final double LEAST_FIRST_BYTES = 64;
  private static final Pattern HEADER_UNIT =
      Pattern.compile(
          "(?<![A-Za-z])((?i:(?:kilo|mega)?bytes|packets|pkts|kb)|[MG]?B|[KMG]iB)(?![A-Za-z])");

  private final String source;
  private final Consumer<String> notes;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable Row header;
  private @Nullable Row statedMean;

  private SizeTable(Path file, Consumer<String> notes) {
    source = file.toString();
    this.notes = notes;
    for (Row row : new NumberRows(TextFiles.read(file), source)) {
      if (row.isNumeric() && row.size() == 1 && rows.isEmpty() && statedMean == null) {
        statedMean = row;
      } else if (row.isNumeric()) {
        rows.add(row);
      } else if (rows.isEmpty()) {
        header = row;
      } else {
        throw row.error("this is no size and share", "remove the line, or begin it with #");
      }
    }
    if (rows.isEmpty()) {
      throw new InputException(
          source, "it holds no table", "write a size and a cumulative share on each line");
    }
    for (Row row : rows) {
      if (row.size() != rows.get(0).size()
          || !(row.size() == 2 || (row.size() == 3 && row.number(1) == 1))) {
        throw row.error(
            "this is no size and share",
            "write two numbers on each line, or pFabric's three with 1 between");
      }
    }
  }

  /**
   * The table in bytes. Throws {@link InputException} if neither the file nor the caller gives a
   * unit.
   *
   * @param unitKey how the user gives the unit, for messages
   */
  public static CumulativeTable read(
      Path file, Optional<Double> unitBytes, String unitKey, Consumer<String> notes) {
    SizeTable table = new SizeTable(file, notes);
    return table.points(unitBytes.orElseGet(() -> table.ownUnitBytes(unitKey)));
  }

  /** Of {@code B}, {@code kB}, {@code packets}, or a size such as {@code 1000B}. */
  public static double unitBytes(String unit) {
    String word = unit.strip().toLowerCase(Locale.ROOT);
    String size =
        switch (word) {
          case "packets", "packet", "pkts" -> PACKET_BYTES + "B";
          case "bytes", "byte" -> "1B";
          case "kilobytes" -> "1kB";
          case "megabytes" -> "1MB";
          default -> word.matches("[\\d.].*") ? unit : "1" + unit.strip();
        };
    try {
      if (Size.parse(size).bytes() > 0) {
        return Size.parse(size).bytes();
      }
    } catch (InputException e) {
      // The mend below lists the units that a table can have.
    }
    throw new InputException(
        "",
        "\"" + unit + "\" is no unit of size",
        "write B, kB, KiB, packets (of 1460B), or a size such as 1000B");
  }

  private double ownUnitBytes(String unitKey) {
    if (rows.stream().allMatch(row -> hasUnit(row.text(0)) || row.number(0) == 0)) {
      return 1;
    }
    Matcher named = HEADER_UNIT.matcher(header == null ? "" : String.join(" ", header.cells()));
    if (named.find()) {
      if (named.group().matches("kB|[^kK].*|(?i:kilobytes)|KiB")) {
        return unitBytes(named.group());
      }
    } else if (rows.get(0).size() == 3) {
      notes.accept(
          source + " has pFabric's three columns, so its sizes are read as packets of 1460B");
      return PACKET_BYTES;
    } else if (looksLikeBytes()) {
      notes.accept(source + " is read as bytes; " + unitKey + " gives another unit");
      return 1;
    }
    throw new InputException(
        source,
        "nothing says whether its sizes count bytes, kilobytes or packets",
        "set " + unitKey + " to B, kB or packets (of 1460B), or to a size such as 1000B");
  }

  private boolean looksLikeBytes() {
    double first = rows.get(0).number(0);
    return statedMean == null
        && (first == 0 || first >= LEAST_FIRST_BYTES)
        && rows.stream().allMatch(row -> !hasUnit(row.text(0)) && row.number(0) % 1 == 0);
  }

  private static boolean hasUnit(String cell) {
    return cell.endsWith("B");
  }

  private CumulativeTable points(double unitBytes) {
    Row last = rows.get(rows.size() - 1);
    double whole = share(last) > 1.5 ? 100 : 1;
    double reached = share(last) / whole;
    if (reached < LEAST_FINAL_SHARE || reached > 1 + 1e-4) {
      throw last.error(
          "the table ends at a share of " + last.text(last.size() - 1),
          "end it at 1, or at 100 for percent; shares are cumulative");
    }
    List<Point> points = new ArrayList<>();
    Point before = new Point(0, 0);
    for (Row row : rows) {
      double bytes =
          hasUnit(row.text(0)) ? row.quantity(0, Size::parse).bytes() : row.number(0) * unitBytes;
      Point point =
          new Point(
              bytes, Math.min(1, Double.parseDouble(Numbers.rounded(share(row) / whole, 15))));
      if (point.value() < before.value() || point.share() < before.share()) {
        throw row.error(
            "the table falls here", "list sizes in rising order, with cumulative shares");
      }
      // Homa draws only the sizes that are listed, as the mean on its first line shows.
      if (statedMean != null && !points.isEmpty()) {
        points.add(new Point(bytes, before.share()));
      }
      points.add(point);
      before = point;
    }
    if (before.share() < 1) {
      points.add(new Point(before.value(), 1));
      notes.accept(
          source
              + " stops at a share of "
              + Numbers.rounded(reached, 6)
              + "; the rest has its largest size");
    }
    try {
      return checked(new CumulativeTable(points), unitBytes);
    } catch (InputException e) {
      throw e.place().startsWith(source) ? e : e.within(source);
    }
  }

  private CumulativeTable checked(CumulativeTable table, double unitBytes) {
    if (statedMean != null
        && !(Math.abs(Math.log(statedMean.number(0) * unitBytes / table.mean())) < Math.log(2))) {
      throw statedMean.error(
          "a lone number here should be the table's mean, and is not",
          "complete the line, or remove it");
    }
    if (statedMean != null
        && Math.abs(statedMean.number(0) * unitBytes / table.mean() - 1) > 0.01) {
      notes.accept(
          statedMean.place()
              + " gives a mean of "
              + statedMean.text(0)
              + ", but that of the rows is "
              + Numbers.rounded(table.mean() / unitBytes, 6));
    }
    return table;
  }

  private static double share(Row row) {
    return row.quantity(
        row.size() - 1, cell -> CsvTable.parseNumber(cell.replace("%", "").strip()));
  }
}
