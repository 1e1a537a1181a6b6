package org.flowtruth.generate.workload;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flowtruth.format.CsvTable;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.NumberRows;
import org.flowtruth.format.TextFiles;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Spelling;

/** The {@code matrix} pattern: weights between hosts, or between the racks below two switches. */
record PairWeights(List<Entry> entries) {
  /** One weight. */
  record Entry(String from, String to, double weight, String place) {}

  /** From a list with the columns from, to and weight, or from a square. */
  static PairWeights read(JsonValue json) {
    Path file = json.asPath();
    try {
      String text = TextFiles.read(file);
      return new PairWeights(
          text.lines()
                  .limit(50)
                  .anyMatch(line -> line.matches("(?i)(?=.*\\bfrom\\b)(?=.*\\bweight\\b).*"))
              ? list(CsvTable.parse(text, file.toString(), "from", "to", "weight"))
              : square(new NumberRows(text, file.toString()).stream().toList(), file));
    } catch (InputException e) {
      throw json.quoting(e);
    }
  }

  private static List<Entry> list(CsvTable table) {
    return table.rows().stream()
        .map(
            row ->
                new Entry(
                    row.text("from"),
                    row.text("to"),
                    row.number("weight"),
                    row.error("", "").place()))
        .toList();
  }

  private static List<Entry> square(List<NumberRows.Row> rows, Path file) {
    int count = rows.size() - 1;
    // The corner above the sources may be empty.
    if (count < 1 || rows.get(0).size() < count || rows.get(0).size() > count + 1) {
      throw new InputException(
          file.toString(),
          "this is no matrix",
          "write the columns from,to,weight, or a square with its destinations above and its sources on the left");
    }
    List<String> destinations =
        rows.get(0).cells().subList(rows.get(0).size() - count, rows.get(0).size());
    List<Entry> entries = new ArrayList<>();
    for (NumberRows.Row row : rows.subList(1, rows.size())) {
      if (row.size() != count + 1) {
        throw row.error("this is not a name and " + count + " weights", "write 0 for no traffic");
      }
      for (int c = 0; c < count; c++) {
        entries.add(new Entry(row.text(0), destinations.get(c), row.number(c + 1), row.place()));
      }
    }
    return entries;
  }

  Pairs on(HostNetwork network) {
    Map<Integer, int[]> groups = new HashMap<>(network.racks());
    Arrays.stream(network.hosts()).forEach(host -> groups.put(host, new int[] {host}));
    List<Pairs.Block> blocks = new ArrayList<>();
    for (Entry entry : entries) {
      int[] from = group(entry.from, groups, network, entry);
      int[] to = group(entry.to, groups, network, entry);
      boolean overlap =
          from != to && Arrays.stream(from).anyMatch(a -> Arrays.stream(to).anyMatch(b -> a == b));
      if (entry.weight < 0 || (entry.weight > 0 && (overlap || (from == to && from.length == 1)))) {
        throw new InputException(
            "",
            entry.place
                + ": "
                + (entry.weight < 0 ? "a weight is negative" : "a host would send to itself"),
            "write 0 there");
      }
      blocks.add(new Pairs.Block(from, to, entry.weight));
    }
    return new Pairs(blocks);
  }

  private static int[] group(
      String name, Map<Integer, int[]> groups, HostNetwork network, Entry entry) {
    int[] group = groups.get(network.node(name));
    if (group == null) {
      throw new InputException(
          "",
          entry.place + ": \"" + name + "\" is no host, nor the switch of a rack",
          Spelling.advice(name, groups.keySet().stream().map(network.names()::get).toList()));
    }
    return group;
  }
}
