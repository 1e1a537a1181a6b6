package org.flowtruth.importer;

import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowtruth.importer.csv.EdgeList;
import org.flowtruth.importer.hpcc.TopologyFile;
import org.flowtruth.importer.lines.LineFormats;
import org.flowtruth.importer.text.NamedQuantity;
import org.flowtruth.scenario.InputException;

/** The formats of topology files. */
public enum TopologyFormat {
  GRAPHML,
  GML,
  BRITE,
  ROCKETFUEL,
  INET,
  CSV,
  SIMGRID,
  HPCC,
  PARSIMON;

  private static final Pattern GML_GRAPH = Pattern.compile("(?i)(?<![^\\s\"])graph\\s*+\\[");
  private static final Pattern BRITE_START = Pattern.compile("(?i)Topology\\s*+:\\s*+\\(");
  private static final Pattern XML_ROOT = Pattern.compile("<(?:\\w++:)?(graphml|platform)[\\s>/]");
  private static final Pattern PARSIMON_NODE =
      Pattern.compile("(?i)\"kind\"\\s*+:\\s*+\"(host|switch)\"");
  private static final Pattern JSON_START =
      Pattern.compile("((#|//).*+\\s*+){0,50}+(\\[\\s*+)?\\{");
  private static final int HEAD_CHARS = 1 << 16;

  /** Whether its links are a datacentre's, and its hosts do not forward. */
  boolean isDatacentre() {
    return this == HPCC || this == PARSIMON;
  }

  /** Tells the format from the content alone. */
  static TopologyFormat detect(String text, String source) {
    String head = text.substring(0, Math.min(text.length(), HEAD_CHARS)).stripLeading();
    Matcher root = XML_ROOT.matcher(head);
    if (head.startsWith("<") && root.find()) {
      return root.group(1).equals("graphml") ? GRAPHML : SIMGRID;
    }
    if (BRITE_START.matcher(head).lookingAt()) {
      return BRITE;
    }
    if (JSON_START.matcher(head).lookingAt()) {
      if (PARSIMON_NODE.matcher(text).find()) {
        return PARSIMON;
      }
      throw new InputException(
          source,
          "this is JSON, with no node of Parsimon's",
          "a scenario needs no import: use run, and give a list of flows with --flow-list");
    }
    if (TopologyFile.recognises(head)) {
      return HPCC;
    }
    if (EdgeList.header(head).isPresent()) {
      return CSV;
    }
    if (GML_GRAPH.matcher(head).find()) {
      return GML;
    }
    Iterator<LineFormats.Line> lines = LineFormats.lines(head, source).iterator();
    List<String> first = lines.hasNext() ? lines.next().fields() : List.of();
    if (first.size() == 2 && first.stream().allMatch(field -> field.matches("\\d+"))) {
      return INET;
    }
    if (first.size() == 3 && NamedQuantity.isBare(first.get(2))) {
      return ROCKETFUEL;
    }
    throw new InputException(
        source,
        text.isBlank() ? "the file is empty" : "its format is none that can be imported",
        "give GraphML, GML, BRITE, Rocketfuel latencies, Inet, a SimGrid platform, HPCC's or Parsimon's"
            + " topology, or CSV under"
            + " the header from,to,bandwidth,latency; unpack an archive first");
  }
}
