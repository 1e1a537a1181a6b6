package org.flowtruth.study.results;

import com.google.gson.FormattingStyle;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.OutcomeJson;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.format.TextFiles;
import org.flowtruth.scenario.InputException;
import org.flowtruth.truth.store.SealedFile;

/**
 * A finished study, from its directory alone. Scenarios are read one at a time and not kept.
 * Iterating leaves out the time series; {@link #withSeries} has them.
 */
public final class StudyResults implements Iterable<ScenarioResult> {
  public static final String MANIFEST = "manifest.json";
  public static final String BY_SCENARIO = "by-scenario";
  static final String RESULT_SUFFIX = ".result.gz";
  static final String SCENARIO_SUFFIX = ".json";

  private final Path directory;
  private final Manifest manifest;

  private record Stored(
      String scenario,
      Map<String, String> swept,
      String truthSource,
      List<Long> seeds,
      List<Outcome> truthRuns,
      Map<String, Outcome> predictions) {}

  private StudyResults(Path directory, Manifest manifest) {
    this.directory = directory;
    this.manifest = manifest;
  }

  /** Throws {@link InputException} unless the directory holds a finished study. */
  public static StudyResults open(Path directory) {
    Path file = directory.resolve(MANIFEST);
    if (!Files.exists(file)) {
      throw new InputException(
          directory.toString(),
          "no finished study is here, as there is no " + MANIFEST,
          "name the --out directory of a study, and run that study to its end");
    }
    String text = TextFiles.read(file);
    JsonValue.parse(text, file.toString()).checkFormat(Manifest.FORMAT);
    try {
      return new StudyResults(directory, OutcomeJson.WHOLE.parse(text, Manifest.class));
    } catch (JsonParseException e) {
      throw damaged(file, e);
    }
  }

  public Path directory() {
    return directory;
  }

  public Manifest manifest() {
    return manifest;
  }

  /** The number of scenarios. */
  public int size() {
    return manifest.scenarios().size();
  }

  /** A scenario's results; the time series of the models are there unless it is very large. */
  public ScenarioResult withSeries(int index) {
    return read(index, OutcomeJson.WHOLE);
  }

  public ScenarioResult withoutSeries(int index) {
    return read(index, OutcomeJson.WITHOUT_SERIES);
  }

  @Override
  public Iterator<ScenarioResult> iterator() {
    return IntStream.range(0, size()).mapToObj(this::withoutSeries).iterator();
  }

  private ScenarioResult read(int index, OutcomeJson json) {
    return read(directory, manifest.scenarios().get(index).fileStem(), json);
  }

  static ScenarioResult read(Path directory, String fileStem, OutcomeJson json) {
    Path file = directory.resolve(BY_SCENARIO).resolve(fileStem + RESULT_SUFFIX);
    try {
      Stored stored = json.parse(SealedFile.read(file), Stored.class);
      return ScenarioResult.of(
          ScenarioReader.parse(stored.scenario()),
          stored.swept(),
          stored.truthSource(),
          stored.seeds(),
          stored.truthRuns(),
          stored.predictions());
    } catch (IOException | JsonParseException e) {
      throw damaged(file, e);
    }
  }

  /** Stores one scenario's results, and beside them its scenario file. */
  public static void write(Path directory, String fileStem, ScenarioResult result) {
    Map<String, Outcome> predictions = new LinkedHashMap<>();
    result.models().forEach(model -> predictions.put(model.label(), model.outcome()));
    String scenario = ScenarioWriter.BRIEF.text(result.scenario());
    Stored stored =
        new Stored(
            scenario,
            result.swept(),
            result.truthSource(),
            result.seeds(),
            result.truthRuns(),
            predictions);
    Path folder = directory.resolve(BY_SCENARIO);
    SealedFile.write(folder.resolve(fileStem + RESULT_SUFFIX), OutcomeJson.WHOLE.text(stored));
    TextFiles.write(folder.resolve(fileStem + SCENARIO_SUFFIX), scenario);
  }

  /** Marks the study as finished; each scenario that the manifest names has been written. */
  public static void write(Path directory, Manifest manifest) {
    String text =
        new GsonBuilder()
            .setFormattingStyle(FormattingStyle.PRETTY)
            .disableHtmlEscaping()
            .create()
            .toJson(JsonParser.parseString(OutcomeJson.WHOLE.text(manifest)));
    TextFiles.write(directory.resolve(MANIFEST), text + "\n");
  }

  private static InputException damaged(Path file, Exception cause) {
    return new InputException(
        file.toString(),
        cause instanceof NoSuchFileException
            ? "the file is missing"
            : "the file is damaged (" + cause.getMessage() + ")",
        "run the study again, which remakes it from the stored runs");
  }
}
