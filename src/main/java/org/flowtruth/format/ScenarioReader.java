package org.flowtruth.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** Reads scenario files strictly; docs/scenario.md describes them. */
public final class ScenarioReader {
  public static final int FORMAT = 1;

  private final Map<List<String>, List<String>> flowKeys = new HashMap<>();

  private ScenarioReader() {}

  /** Reads a file; a scenario without a name takes the file's. */
  public static Scenario read(Path file) {
    return read(
        JsonValue.read(file),
        String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.json$", ""));
  }

  /** Reads JSON text. */
  public static Scenario parse(String text) {
    return read(JsonValue.parse(text, "scenario"), "scenario");
  }

  public static Scenario read(JsonValue json, String defaultName) {
    json.checkFormat(FORMAT);
    json.allowing(
        "format", "name", "description", "$schema", "tcp", "queue", "links", "flows", "measure");
    String name = json.get("name", JsonValue::asString, defaultName);
    Tcp tcp = json.get("tcp", SettingsJson::readTcp, Tcp.DEFAULT);
    QueueDisc queue = json.get("queue", QueueJson::read, QueueDisc.DEFAULT);
    List<Link> links = json.get("links").asList(link -> link(link, queue));
    List<Flow> flows = json.get("flows").asList(new ScenarioReader()::flow);
    Measure measure = SettingsJson.measureOf(json, Measure.DEFAULT);
    return json.build(() -> new Scenario(name, tcp, links, flows, measure));
  }

  private static Link link(JsonValue json, QueueDisc defaultQueue) {
    json.allowing("a", "b", "bandwidth", "reverseBandwidth", "latency", "loss", "queue");
    Rate bandwidth = json.get("bandwidth").asRate();
    return json.build(
        () ->
            new Link(
                json.get("a").asScalarText(),
                json.get("b").asScalarText(),
                bandwidth,
                json.get("reverseBandwidth", JsonValue::asRate, bandwidth),
                json.get("latency").asTime(),
                json.get("loss", JsonValue::asDouble, 0.0),
                json.get("queue", queue -> QueueJson.read(queue, defaultQueue), defaultQueue)));
  }

  private Flow flow(JsonValue json) {
    json.allowing(flowKeys.computeIfAbsent(TrafficJson.keys(json), ScenarioReader::withCommonKeys));
    Traffic traffic = TrafficJson.read(json);
    return json.build(
        () ->
            new Flow(
                json.get("id").asScalarText(),
                json.get("from").asScalarText(),
                json.get("to").asScalarText(),
                json.get("path", ScenarioReader::path, List.of()),
                traffic,
                json.get("count", JsonValue::asInt, 1),
                json.get("start", JsonValue::asTime, Time.ZERO),
                json.find("stop").map(JsonValue::asTime).orElse(null),
                SettingsJson.readVariant(json, traffic)));
  }

  private static List<String> path(JsonValue json) {
    List<String> path = json.asList(JsonValue::asScalarText);
    if (path.isEmpty()) {
      throw json.error("the path is empty", "list its nodes, or leave the key out");
    }
    return path;
  }

  private static List<String> withCommonKeys(List<String> trafficKeys) {
    List<String> keys =
        new ArrayList<>(List.of("id", "from", "to", "path", "count", "start", "stop", "variant"));
    keys.addAll(trafficKeys);
    return keys;
  }
}
