package org.flowtruth.importer.csv;

import java.util.List;
import java.util.Optional;
import org.flowtruth.format.CsvTable;
import org.flowtruth.importer.ImportOptions;
import org.flowtruth.importer.Notes;
import org.flowtruth.importer.graph.Edge;
import org.flowtruth.importer.graph.Graph;
import org.flowtruth.importer.text.Fields;
import org.flowtruth.scenario.InputException;

/**
 * A CSV table with one edge to a row. Two rows with swapped ends are the directions of one link.
 */
public final class EdgeList {
  private EdgeList() {}

  public static Optional<CsvHeader> header(String text) {
    return CsvHeader.find(text, header -> !header.edgeEnds().isEmpty());
  }

  public static Graph read(String text, String source, ImportOptions options, Notes notes) {
    CsvHeader header =
        header(text)
            .orElseThrow(
                () ->
                    new InputException(
                        source,
                        "no header names the two ends of an edge",
                        "begin the table with the line from,to,bandwidth,latency"));
    List<String> ends = header.edgeEnds();
    Edge.Reader reader = new Edge.Reader(options);
    List<String> known = header.names().stream().filter(reader::knows).toList();
    header.noteIgnored(
        name -> ends.contains(name) || known.contains(name), "ignored columns", notes);
    Graph graph = new Graph();
    for (CsvTable.Row row : CsvTable.parse(text, source, ends.get(0), ends.get(1)).rows()) {
      String from = CsvHeader.required(row, ends.get(0));
      String to = CsvHeader.required(row, ends.get(1));
      if (from.equalsIgnoreCase(ends.get(0))
          && to.equalsIgnoreCase(ends.get(1))
          && from.length() > 1) {
        throw row.error("the header is repeated", "remove this line");
      }
      graph.addEdgeAndEnds(
          reader.read(from, to, Fields.of(row), known, true, source + ":" + row.line()));
    }
    return graph;
  }
}
