package org.flowtruth.importer.hpcc;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.flowtruth.format.NumberRows;
import org.flowtruth.format.NumberRows.Row;
import org.flowtruth.generate.Route;
import org.flowtruth.importer.Notes;
import org.flowtruth.importer.graph.Demand;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** A count, and then a flow to a line, in the dialects of docs/import.md. */
public final class FlowList {
  static final double ENDLESS_BYTES = 1e12;
  private static final int MOST_PORT = 65_535;

  /** Where each dialect keeps a flow's source, with the destination after it, and its size. */
  private enum Dialect {
    CONWEAVE(0, 3),
    HPCC(0, 4),
    PARSIMON(1, 5),
    RDMA(0, 3);

    final int source;
    final int size;

    Dialect(int source, int size) {
      this.source = source;
      this.size = size;
    }
  }

  private FlowList() {}

  /** The unit is needed only where six columns could be of either dialect, or count packets. */
  public static List<Demand> read(
      String text, String source, Optional<Double> unitBytes, Notes notes) {
    NumberRows rows = new NumberRows(text, source);
    Row first =
        rows.stream()
            .filter(Row::isNumeric)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        source,
                        "it holds no flow list",
                        "write a count, and then a flow to a line"));
    boolean counted = first.size() == 1;
    long declared = counted ? first.whole(0, Limits.MAX_FLOWS) : Limits.MAX_FLOWS + 1L;
    Supplier<Stream<Row>> listed = () -> rows.stream().filter(Row::isNumeric).skip(counted ? 1 : 0);
    Row model =
        listed
            .get()
            .limit(declared)
            .findFirst()
            .orElseThrow(() -> first.error("the list has no flow", "give at least one"));
    Dialect dialect = dialect(model, () -> listed.get().limit(declared), unitBytes);
    List<Demand> demands = new ArrayList<>();
    listed
        .get()
        .limit(declared)
        .forEachOrdered(
            row -> {
              if (row.size() != model.size()) {
                throw row.error(
                    row.size() + " columns, where the first flow has " + model.size(),
                    "complete the line, or remove it");
              }
              demands.add(demand(row, dialect, demands.size(), unitBytes.orElse(1.0), notes));
            });
    if (counted) {
      DeclaredCount.note(source, "flows", declared, listed.get().count(), notes);
    } else {
      notes.add(source + " has no count on its first line: read every row");
    }
    notes.add("left out the flows' priorities and ports");
    return demands;
  }

  private static Dialect dialect(
      Row model, Supplier<Stream<Row>> rows, Optional<Double> unitBytes) {
    if (model.size() == 5 || model.size() == 7) {
      return model.size() == 5 ? Dialect.CONWEAVE : Dialect.PARSIMON;
    }
    if (model.size() != 6) {
      throw model.error(
          model.size() + " columns are no flow", "write src dst priority port bytes start_s");
    }
    boolean mayStop = rows.get().allMatch(row -> row.size() != 6 || row.number(5) > row.number(4));
    boolean mayBeBytes =
        rows.get()
            .allMatch(
                row ->
                    row.size() != 6
                        || (row.number(3) <= MOST_PORT
                            && row.number(4) >= 1
                            && row.number(4) % 1 == 0));
    if (!mayStop || (mayBeBytes && unitBytes.equals(Optional.of(1.0)))) {
      return Dialect.HPCC;
    }
    if (unitBytes.isEmpty()) {
      throw model.error(
          mayBeBytes
              ? "the last three columns may be port, bytes and start, or packets, start and stop"
              : "the flows count packets, whose size the file does not give",
          "give --size-unit "
              + (mayBeBytes ? "B for the first, or " : "with ")
              + "a packet's payload, such as 1000B");
    }
    return Dialect.RDMA;
  }

  private static Demand demand(Row row, Dialect dialect, int index, double unitBytes, Notes notes) {
    String id = "f" + (dialect == Dialect.PARSIMON ? row.whole(0, 1L << 53) : index);
    Route route = Route.of(id, node(row, dialect.source), node(row, dialect.source + 1));
    double bytes = row.whole(dialect.size, 1L << 53) * unitBytes;
    Time start = new Time(row.number(dialect.size + 1));
    Time stop = dialect == Dialect.RDMA ? new Time(row.number(5)) : null;
    if (bytes == ENDLESS_BYTES) {
      notes.add("made flows of 10^12 bytes endless", id);
      return new Demand(route, Traffic.ENDLESS, null, start, stop, row.place());
    }
    try {
      return new Demand(route, new Traffic.Sized(new Size(bytes)), null, start, stop, row.place());
    } catch (InputException e) {
      throw e.within(row.place());
    }
  }

  private static String node(Row row, int column) {
    return Long.toString(row.whole(column, Limits.MAX_NODES));
  }
}
