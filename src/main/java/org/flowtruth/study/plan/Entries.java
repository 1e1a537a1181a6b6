package org.flowtruth.study.plan;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.Sha256;
import org.flowtruth.format.TextFiles;
import org.flowtruth.generate.FileSweep;
import org.flowtruth.generate.GeneratedScenario;
import org.flowtruth.generate.Generators;
import org.flowtruth.generate.Sweep;
import org.flowtruth.importer.Measurements;
import org.flowtruth.scenario.Scenario;

/** Reads the entries of a study's {@code scenarios}: files and generators. */
public final class Entries {
  public static final List<String> FILE_KEYS =
      List.of("file", "name", "group", "parameters", "sweep", "truth", "predicted");

  private static final String GROUP = "group";
  private static final String DEFAULT_LABEL = "predicted";

  private Entries() {}

  /** An entry's group is one more swept parameter, with the same value for all its scenarios. */
  static Cases.Entry read(JsonValue json, Path base) {
    Cases.Entry entry = readScenarios(json, base);
    Optional<String> group = json.find(GROUP).map(StudyFile::name);
    if (group.isEmpty()) {
      return entry;
    }
    return new Cases.Entry(
        json,
        entry.size(),
        index -> entry.cases().apply(index).plusSwept(GROUP, group.get()),
        Stream.concat(Stream.of(GROUP), entry.sweptParameters().stream()).toList(),
        entry.inputs(),
        entry.predictedLabels(),
        entry.idleSettings());
  }

  private static Cases.Entry readScenarios(JsonValue json, Path base) {
    if (!json.isObject() || json.find("file").isPresent() == json.find("generator").isPresent()) {
      throw json.error(
          "an entry needs either a \"file\" or a \"generator\"",
          "write {\"file\": \"a.json\"} or {\"generator\": \"dumbbell\"}");
    }
    if (json.find("generator").isPresent()) {
      return swept(json, Generators.expand(json), json.get("generator").asString(), List.of());
    }
    json.allowing(FILE_KEYS);
    Path file = path(json.get("file"), base);
    if (json.find("sweep").isEmpty() && json.find("parameters").isEmpty()) {
      return single(json, file, base);
    }
    for (String key : List.of("truth", "predicted")) {
      if (json.find(key).isPresent()) {
        throw json.get(key)
            .error(
                "a table of rates belongs to the scenario as its file has it",
                "leave out \"sweep\" and \"parameters\", or give each case its own file");
      }
    }
    return swept(
        json,
        FileSweep.expand(json, file, json.find("name").map(StudyFile::name)),
        topology(file),
        List.of(file));
  }

  private static Cases.Entry swept(JsonValue json, Sweep sweep, String source, List<Path> inputs) {
    return new Cases.Entry(
        json,
        sweep.size(),
        index -> {
          GeneratedScenario generated = sweep.get(index);
          return Case.simulated(
              generated.scenario(), source + "#" + generated.seed(), generated.swept());
        },
        json.get("sweep", JsonValue::keys, List.of()),
        inputs,
        List.of(),
        sweep::idleSettings);
  }

  private static Cases.Entry single(JsonValue json, Path file, Path base) {
    Optional<String> name = json.find("name").map(StudyFile::name);
    List<Path> truth =
        json.get("truth", files -> StudyFile.some(files, one -> path(one, base)), List.of());
    Map<String, Path> predicted = json.get("predicted", files -> predicted(files, base), Map.of());
    List<Path> inputs = new ArrayList<>(List.of(file));
    inputs.addAll(truth);
    inputs.addAll(predicted.values());
    return new Cases.Entry(
        json,
        1,
        index -> {
          Scenario scenario = ScenarioReader.read(file);
          return withTables(
              name.map(scenario::withName).orElse(scenario),
              topology(file) + "#0",
              truth,
              predicted);
        },
        List.of(),
        inputs,
        List.copyOf(predicted.keySet()),
        List::of);
  }

  private static Case withTables(
      Scenario scenario, String topology, List<Path> truth, Map<String, Path> predicted) {
    Map<String, Outcome> predictions = new LinkedHashMap<>();
    predicted.forEach((label, table) -> predictions.put(label, Measurements.read(table, scenario)));

    return new Case(
        scenario,
        topology,
        Map.of(),
        truth,
        truth.stream().map(table -> Measurements.read(table, scenario)).toList(),
        predictions);
  }

  /** By content, since a path would differ from one machine to the next. */
  private static String topology(Path file) {
    return Sha256.shortHex(TextFiles.read(file));
  }

  private static Map<String, Path> predicted(JsonValue json, Path base) {
    if (!json.isObject()) {
      return Map.of(DEFAULT_LABEL, path(json, base));
    }
    Map<String, Path> tables = new LinkedHashMap<>();
    for (String label : json.keys()) {
      tables.put(StudyFile.checkName(label, json.get(label)), path(json.get(label), base));
    }
    return tables;
  }

  static Path path(JsonValue json, Path base) {
    try {
      Path file = base.resolve(json.asString());
      if (Files.isRegularFile(file)) {
        return file;
      }
      throw json.error("there is no file " + file, "give its path from the study file's directory");
    } catch (InvalidPathException e) {
      throw json.error("this is not a usable path (" + e.getReason() + ")", "rename the file");
    }
  }
}
