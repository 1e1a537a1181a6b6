package org.flowtruth.format;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;

/** Writes scenario files, one link or flow to a line. */
public enum ScenarioWriter {
  /** For people: links and flows leave out their defaults. Reads back to an equal scenario. */
  BRIEF,
  /** For programs: every default and every path is written out. */
  RESOLVED;

  public String text(Scenario scenario) {
    StringWriter out = new StringWriter();
    try {
      write(scenario, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  public void write(Scenario scenario, Path file) {
    TextFiles.write(file, out -> write(scenario, out));
  }

  public void write(Scenario scenario, Writer out) throws IOException {
    QueueDisc queue = commonestQueue(scenario.links());
    out.write("{\n  \"format\": " + ScenarioReader.FORMAT);
    out.write(",\n  \"name\": " + JsonLine.quote(scenario.name()));
    out.write(",\n  \"tcp\": " + SettingsJson.write(scenario.tcp()));
    out.write(",\n  \"queue\": " + QueueJson.write(queue));
    out.write(",\n  \"links\": [");
    for (int i = 0; i < scenario.links().size(); i++) {
      out.write((i == 0 ? "\n    " : ",\n    ") + link(scenario.links().get(i), queue));
    }
    out.write("\n  ],\n  \"flows\": [");
    for (int f = 0; f < scenario.flows().size(); f++) {
      out.write((f == 0 ? "\n    " : ",\n    ") + flow(scenario, f));
    }
    out.write("\n  ],\n  \"measure\": " + SettingsJson.write(scenario.measure()) + "\n}\n");
  }

  private static QueueDisc commonestQueue(List<Link> links) {
    Map<QueueDisc, Integer> counts = new LinkedHashMap<>();
    links.forEach(link -> counts.merge(link.queue(), 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private JsonLine link(Link link, QueueDisc defaultQueue) {
    JsonLine json = new JsonLine().text("a", link.a()).text("b", link.b());
    json.text("bandwidth", link.bandwidth());
    if (this == RESOLVED || !link.reverseBandwidth().equals(link.bandwidth())) {
      json.text("reverseBandwidth", link.reverseBandwidth());
    }
    json.text("latency", link.latency());
    if (this == RESOLVED || link.loss() > 0) {
      json.number("loss", link.loss());
    }
    if (this == RESOLVED || !link.queue().equals(defaultQueue)) {
      json.json("queue", QueueJson.write(link.queue()));
    }
    return json;
  }

  private JsonLine flow(Scenario scenario, int f) {
    Flow flow = scenario.flows().get(f);
    JsonLine json =
        new JsonLine().text("id", flow.id()).text("from", flow.from()).text("to", flow.to());
    if (this == RESOLVED || !flow.traffic().kind().equals("tcp")) {
      json.text("kind", flow.traffic().kind());
    }
    TrafficJson.write(flow.traffic(), json);
    Tcp.Variant variant = flow.variant();
    if (variant != null) {
      json.text("variant", Spelling.of(variant));
    }
    if (this == RESOLVED || flow.count() != 1) {
      json.number("count", flow.count());
    }
    if (this == RESOLVED || flow.start().seconds() > 0) {
      json.text("start", flow.start());
    }
    Time stop = flow.stop();
    if (stop != null) {
      json.text("stop", stop);
    }
    if (this == RESOLVED || !flow.pinnedPath().isEmpty()) {
      json.texts("path", scenario.path(f));
    }
    return json;
  }
}
