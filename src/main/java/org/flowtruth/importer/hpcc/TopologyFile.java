package org.flowtruth.importer.hpcc;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.flowtruth.format.NumberRows;
import org.flowtruth.format.NumberRows.Row;
import org.flowtruth.importer.Notes;
import org.flowtruth.importer.graph.Edge;
import org.flowtruth.importer.graph.Graph;
import org.flowtruth.importer.text.NamedQuantity;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Time;

/** A stream of tokens: counts, the switches' ids, and then {@code a b rate delay error_rate}. */
public final class TopologyFile {
  private static final Pattern DELAY = Pattern.compile("[\\d.,]+ ?[mun]?s");
  private static final int LINK_TOKENS = 5;
  private static final int SAMPLED_ROWS = 200;

  private record Token(Row row, int column) {
    String node(long nodes) {
      return Long.toString(row.whole(column, nodes - 1));
    }
  }

  private final String source;
  private final Iterator<Row> rows;
  private Row row;
  private int column;

  private TopologyFile(String source, Iterator<Row> rows) {
    this.source = source;
    this.rows = rows;
    row = rows.next();
    column = row.size();
  }

  /** Whether the start of a text is that of such a file. */
  public static boolean recognises(String head) {
    List<Row> rows =
        new NumberRows(head, "")
            .stream().dropWhile(row -> !row.isNumeric()).limit(SAMPLED_ROWS).toList();
    return !rows.isEmpty()
        && isHeader(rows.get(0))
        && rows.stream()
            .anyMatch(
                row ->
                    row.size() >= LINK_TOKENS
                        && row.cells().stream().anyMatch(DELAY.asMatchPredicate()));
  }

  private static boolean isHeader(Row row) {
    return List.of(3, 4, 6).contains(row.size())
        && row.cells().stream().limit(5).allMatch(cell -> cell.matches("\\d+"));
  }

  public static Graph read(String text, String source, Notes notes) {
    Iterator<Row> rows =
        new NumberRows(text, source).stream().dropWhile(row -> !row.isNumeric()).iterator();
    if (!rows.hasNext()) {
      throw new InputException(
          source, "it holds no counts", "begin with those of the nodes, switches and links");
    }
    return new TopologyFile(source, rows).graph(notes);
  }

  private Graph graph(Notes notes) {
    Row header = row;
    if (!isHeader(header)) {
      throw header.error(
          "these are not the counts of a topology", "write those of the nodes, switches and links");
    }
    boolean simAi = header.size() == 6;
    long nodes = header.whole(0, Limits.MAX_NODES);
    long switchCount =
        simAi ? header.whole(2, nodes) + header.whole(3, nodes) : header.whole(1, nodes);
    long links = header.whole(simAi ? 4 : header.size() - 1, Limits.MAX_LINKS);
    Set<String> switches = new LinkedHashSet<>();
    for (long i = 0; i < switchCount; i++) {
      switches.add(next().node(nodes));
    }
    if (column < row.size() && (row.size() - column) % LINK_TOKENS != 0) {
      throw row.error(
          "this is not the " + switchCount + " switches that the first line declares",
          "mend one of the two");
    }
    Graph graph = new Graph();
    for (long id = 0; id < nodes; id++) {
      graph.addNode(Long.toString(id), Graph.Node.PLAIN, header.place());
    }
    switches.forEach(graph::markSwitch);
    while (graph.edges().size() < links && hasNext()) {
      graph.addEdge(edge(nodes));
    }
    long listed = graph.edges().size();
    for (; hasNext(); column = row.size()) {
      listed += (row.size() - column) / LINK_TOKENS;
    }
    DeclaredCount.note(source, "links", links, listed, notes);
    return graph;
  }

  private Edge edge(long nodes) {
    Token a = next();
    String from = a.node(nodes);
    String to = next().node(nodes);
    Token rate = next();
    Token delay = next();
    Token loss = next();
    return new Edge(
        from,
        to,
        rate.row
            .quantity(
                rate.column, text -> Rate.parse(NamedQuantity.isBare(text) ? text + "bps" : text))
            .bps(),
        null,
        delay.row.quantity(delay.column, Time::parse).seconds(),
        loss.row.number(loss.column),
        false,
        a.row.place());
  }

  // Prose may follow the data.
  private boolean hasNext() {
    while (column == row.size() && rows.hasNext()) {
      Row next = rows.next();
      if (next.isNumeric()) {
        row = next;
        column = 0;
      }
    }
    return column < row.size();
  }

  private Token next() {
    if (!hasNext()) {
      throw row.error("the file is cut short", "write each link as a b rate delay error_rate");
    }
    return new Token(row, column++);
  }
}
