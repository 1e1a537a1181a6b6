package org.flowtruth.importer;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.SizeTable;
import org.flowtruth.format.TextFiles;
import org.flowtruth.generate.CommonParameters;
import org.flowtruth.generate.Route;
import org.flowtruth.importer.csv.TrafficMatrix;
import org.flowtruth.importer.graph.Demand;
import org.flowtruth.importer.graph.ImportedNetwork;
import org.flowtruth.importer.hpcc.FlowList;
import org.flowtruth.importer.parsimon.ParsimonJson;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;

/** The flows that a file beside the topology names. */
final class NamedFlows {
  private NamedFlows() {}

  /** None if the options name no such file. */
  static List<Demand> read(ImportOptions options, Set<String> nodes, Notes notes) {
    Path file = options.flowFile();
    if (file == null) {
      return List.of();
    }
    if (options.matrix() != null) {
      return TrafficMatrix.read(file, nodes, options.matrixUnit(), notes);
    }
    String text = TextFiles.read(file);
    Optional<Double> unitBytes =
        Optional.of(options.sizeUnit()).filter(unit -> !unit.isEmpty()).map(SizeTable::unitBytes);
    boolean json = text.stripLeading().startsWith("[") || text.stripLeading().startsWith("{");
    if (json && unitBytes.orElse(1.0) != 1) {
      throw new InputException("--size-unit", "Parsimon's sizes are bytes", "leave the option out");
    }
    List<Demand> demands =
        json
            ? ParsimonJson.flows(JsonValue.parse(text, file.toString()), file.toString())
            : FlowList.read(text, file.toString(), unitBytes, notes);
    if (demands.isEmpty()) {
      throw new InputException(file.toString(), "it holds no flow", "give at least one");
    }
    demands.forEach(demand -> check(demand, nodes));
    return demands;
  }

  private static void check(Demand demand, Set<String> nodes) {
    Route route = demand.route();
    for (String end : List.of(route.from(), route.to())) {
      if (!nodes.contains(end)) {
        throw new InputException(
            demand.place(),
            "the topology has no link at node " + end,
            "give the topology that the list was made for");
      }
    }
    if (route.from().equals(route.to())) {
      throw new InputException(demand.place(), "the flow ends at its source", "name another node");
    }
  }

  /** With a measure that allows for a list's starts, which by custom come after two seconds. */
  static Scenario timed(Scenario scenario, CommonParameters common, Notes notes) {
    for (String key : List.of("size", "start", "traffic")) {
      if (common.isGiven(key)) {
        throw new InputException(
            key, "the flow list says what flows send, and when", "leave it out");
      }
    }
    Measure measure = scenario.measure();
    if (measure.mode() != Measure.Mode.STEADY || common.isGiven("measure")) {
      return common.fitted(scenario);
    }
    double lastStart =
        scenario.flows().stream().mapToDouble(flow -> flow.start().seconds()).max().orElse(0);
    Time warmup = new Time(ImportedNetwork.tidy(lastStart + measure.warmup().seconds(), 12));
    notes.add("ended the warm-up at " + warmup + ", after the last start");
    return scenario.withMeasure(
        new Measure(
            measure.mode(),
            warmup,
            measure.duration(),
            measure.startJitter(),
            measure.sampleInterval()));
  }
}
