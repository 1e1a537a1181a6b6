package org.flowtruth.importer.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowtruth.format.CsvTable;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.TextFiles;
import org.flowtruth.generate.Route;
import org.flowtruth.importer.Notes;
import org.flowtruth.importer.graph.Demand;
import org.flowtruth.importer.text.Fields;
import org.flowtruth.importer.text.NamedQuantity;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** Flows from CSV: a list with a flow to a row, or a square of sources against destinations. */
public final class TrafficMatrix {
  private static final NamedQuantity SIZE = NamedQuantity.size("size|volume");
  private static final NamedQuantity RATE = NamedQuantity.rate("rate", "", "");
  private static final NamedQuantity DEMAND_RATE =
      NamedQuantity.rate("demand|traffic|value", "", "");
  private static final NamedQuantity COUNT = NamedQuantity.plain("count|flows");
  private static final NamedQuantity START = NamedQuantity.time("start", "", "");
  private static final NamedQuantity STOP = NamedQuantity.time("stop", "", "");
  private static final String AMOUNT = "demand|traffic|value";
  private static final String FLOWS_UNIT = "flows";

  /** A number of endless flows, one transfer, or one stream. */
  public record Amount(@Nullable Traffic traffic, @Nullable Integer count) {
    static final Amount NOTHING = new Amount(null, 0);
  }

  private final String source;
  private final Set<String> nodes;
  private final String unit;
  private final Notes notes;
  private final Map<String, Demand> demands = new LinkedHashMap<>();

  private TrafficMatrix(String source, Set<String> nodes, String unit, Notes notes) {
    this.source = source;
    this.nodes = nodes;
    this.unit = unit;
    this.notes = notes;
  }

  public static List<Demand> read(Path file, Set<String> nodes, String unit, Notes notes) {
    String text = TextFiles.read(file);
    TrafficMatrix matrix = new TrafficMatrix(file.toString(), nodes, unit, notes);
    Optional<CsvHeader> list = CsvHeader.find(text, header -> !header.flowEnds().isEmpty());
    if (list.isPresent()) {
      matrix.readList(text, list.get());
    } else {
      matrix.readSquare(text);
    }
    if (matrix.demands.isEmpty()) {
      throw new InputException(file.toString(), "it holds no flow", "give at least one");
    }
    return List.copyOf(matrix.demands.values());
  }

  private void readList(String text, CsvHeader header) {
    List<String> ends = header.flowEnds();
    String idColumn = header.column("id|flow|flowid|name").orElse("id");
    String amountColumn = header.column(AMOUNT).orElse("demand");
    List<String> known =
        header.names().stream()
            .filter(
                name ->
                    Stream.of(SIZE, RATE, DEMAND_RATE, COUNT, START, STOP)
                        .anyMatch(quantity -> quantity.isNamed(name)))
            .filter(name -> !name.equals(amountColumn))
            .toList();
    header.noteIgnored(
        name ->
            ends.contains(name)
                || known.contains(name)
                || List.of(idColumn, amountColumn, header.column("kind").orElse("")).contains(name),
        "ignored columns of the traffic matrix",
        notes);
    for (CsvTable.Row row : CsvTable.parse(text, source, ends.get(0), ends.get(1)).rows()) {
      String from = CsvHeader.required(row, ends.get(0));
      String to = CsvHeader.required(row, ends.get(1));
      Fields fields = Fields.of(row);
      Amount amount = rowAmount(row, known, amountColumn);
      Double count = COUNT.find(fields, known);
      Double start = START.find(fields, known);
      Double stop = STOP.find(fields, known);
      if (amount.equals(Amount.NOTHING) || (count != null && count == 0)) {
        notes.add("made no flow for rows that ask for nothing", from + "->" + to);
        continue;
      }
      if (count != null && amount.count != null) {
        throw row.error("two cells give a number of flows", "keep one");
      }
      add(
          new Demand(
              Route.of(
                  row.text(idColumn).isEmpty() ? from + "->" + to : row.text(idColumn), from, to),
              amount.traffic,
              count == null ? amount.count : placed(row, () -> whole(count)),
              start == null ? null : new Time(start),
              stop == null ? null : new Time(stop),
              source + ":" + row.line()));
    }
  }

  private Amount rowAmount(CsvTable.Row row, List<String> known, String amountColumn) {
    List<Amount> amounts = new ArrayList<>();
    Double bytes = SIZE.find(Fields.of(row), known);
    if (bytes != null) {
      amounts.add(placed(row, () -> transfer(bytes)));
    }
    for (NamedQuantity rate : List.of(RATE, DEMAND_RATE)) {
      Double bps = rate.find(Fields.of(row), known);
      if (bps != null) {
        amounts.add(placed(row, () -> stream(bps)));
      }
    }
    if (!row.text(amountColumn).isEmpty()) {
      amounts.add(row.quantity(amountColumn, this::cell));
    }
    if (amounts.size() > 1) {
      throw row.error("the flow has more than one size, rate or demand", "keep one");
    }
    Amount amount = amounts.isEmpty() ? new Amount(null, null) : amounts.get(0);
    String kind = row.text("kind").toLowerCase(Locale.ROOT);
    if (kind.isEmpty() || amount.equals(Amount.NOTHING)) {
      return amount;
    }
    if (!kind.equals(amount.traffic == null ? "tcp" : amount.traffic.kind())) {
      throw row.error(
          "the kind \"" + kind + "\" does not fit the row",
          "use udp with a rate, or tcp without; set other kinds for all flows, with traffic.kind=");
    }
    return amount;
  }

  private void readSquare(String text) {
    CsvHeader header =
        CsvHeader.find(text, line -> line.names().stream().skip(1).anyMatch(nodes::contains))
            .orElseThrow(
                () ->
                    new InputException(
                        source,
                        "no header names the columns from and to, or nodes of the network",
                        "begin with the line from,to, or with an empty cell and the destinations"));
    // Node names may differ in case alone, which column names may not: so number the columns.
    List<String> columns =
        IntStream.rangeClosed(1, header.names().size()).mapToObj(i -> "column " + i).toList();
    List<String> lines = new ArrayList<>(text.lines().toList());
    lines.set(header.line(), String.join(String.valueOf(header.delimiter()), columns));
    CsvTable table =
        CsvTable.parse(String.join("\n", lines), source, columns.get(0), columns.get(1));
    for (CsvTable.Row row : table.rows()) {
      String from = CsvHeader.required(row, columns.get(0));
      for (int c = 1; c < columns.size(); c++) {
        String to = header.names().get(c);
        if (!row.text(columns.get(c)).isEmpty()) {
          checkNode(to, source + ":" + (header.line() + 1) + ": " + columns.get(c));
        }
        Amount amount = row.quantity(columns.get(c), this::cell);
        if (amount.equals(Amount.NOTHING)) {
          continue;
        }
        if (from.equals(to)) {
          notes.add("made no flow for traffic from a node to itself", from);
        } else {
          Route route = Route.of(from + "->" + to, from, to);
          String place = source + ":" + row.line() + ": " + columns.get(c);
          add(new Demand(route, amount.traffic, amount.count, null, null, place));
        }
      }
    }
  }

  private Amount cell(String text) {
    if (text.isEmpty()
        || text.equals("-")
        || (NamedQuantity.isBare(text) && NamedQuantity.number(text) == 0)) {
      return Amount.NOTHING;
    }
    if (NamedQuantity.isBare(text) && unit.isEmpty()) {
      throw new InputException(
          "",
          "\"" + text + "\" has no unit",
          "give --matrix-unit flows (endless TCP), MB (TCP transfers) or Mbps (UDP streams)");
    }
    return amount(NamedQuantity.isBare(text) ? text + unit : text);
  }

  /** Reads text such as {@code 3 flows}, {@code 10MB} or {@code 2Mbps}. */
  public static Amount amount(String text) {
    if (text.endsWith(FLOWS_UNIT) || text.endsWith("flow")) {
      String number = text.substring(0, text.lastIndexOf('f')).strip();
      return new Amount(null, whole(NamedQuantity.number(number)));
    }
    return text.endsWith("s") ? stream(Rate.parse(text).bps()) : transfer(Size.parse(text).bytes());
  }

  public static Amount stream(double bps) {
    return bps == 0 ? Amount.NOTHING : new Amount(new Traffic.Udp(new Rate(bps)), null);
  }

  public static Amount transfer(double bytes) {
    return bytes == 0 ? Amount.NOTHING : new Amount(new Traffic.Sized(new Size(bytes)), null);
  }

  private static int whole(double count) {
    if (count != Math.rint(count) || count < 0 || count > Limits.MAX_COUNT) {
      throw new InputException(
          "",
          Numbers.exact(count) + " is no number of flows",
          "use a whole number up to " + Limits.MAX_COUNT);
    }
    return (int) count;
  }

  private <T> T placed(CsvTable.Row row, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (InputException e) {
      throw e.within(source + ":" + row.line());
    }
  }

  private void checkNode(String name, String place) {
    if (!nodes.contains(name)) {
      throw new InputException(
          place, "unknown node \"" + name + "\"", Spelling.advice(name, nodes));
    }
  }

  private void add(Demand demand) {
    Route route = demand.route();
    checkNode(route.from(), demand.place());
    checkNode(route.to(), demand.place());
    try {
      var unused = Flow.of(route.id(), route.from(), route.to(), Traffic.ENDLESS);
    } catch (InputException e) {
      throw e.within(demand.place());
    }
    Demand earlier = demands.putIfAbsent(route.id(), demand);
    if (earlier != null) {
      throw new InputException(
          demand.place(),
          "the flow \"" + route.id() + "\" repeats that of " + earlier.place(),
          "keep one, or tell them apart in an id column");
    }
    if (demand.traffic() instanceof Traffic.Udp) {
      notes.add("made rates into UDP streams", route.id());
    }
  }
}
