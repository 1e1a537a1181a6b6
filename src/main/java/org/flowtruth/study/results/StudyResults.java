package org.flowtruth.study.results;

import com.google.gson.FormattingStyle;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowtruth.analysis.score.Criterion;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.OutcomeJson;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.format.TextFiles;
import org.flowtruth.scenario.InputException;
import org.flowtruth.truth.store.SealedFile;

/**
 * A finished study against one of its truths, from its directory alone. Scenarios are read one at a
 * time, scored anew from their outcomes, and not kept.
 */
public final class StudyResults {
  public static final String MANIFEST = "manifest.json";
  public static final String BY_SCENARIO = "by-scenario";
  private static final String RESULT_SUFFIX = ".result.gz";
  private static final String SCENARIO_SUFFIX = ".json";

  private final Path directory;
  private final Manifest manifest;
  private final int truth;
  private final Criterion criterion;

  private record Stored(
      String scenario,
      Map<String, String> swept,
      String truthSource,
      List<Long> seeds,
      List<Outcome> truthRuns,
      Map<String, Outcome> predictions) {}

  private StudyResults(Path directory, Manifest manifest, int truth, Criterion criterion) {
    this.directory = directory;
    this.manifest = manifest;
    this.truth = truth;
    this.criterion = criterion;
  }

  /**
   * Against its first truth; throws {@link InputException} unless the directory holds a finished
   * study.
   */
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
      Manifest manifest = OutcomeJson.WHOLE.parse(text, Manifest.class);
      return new StudyResults(directory, manifest, 0, manifest.criterion());
    } catch (JsonParseException e) {
      throw damaged(file, e);
    }
  }

  /** The same study against each of its truths, the first first. */
  public List<StudyResults> byTruth() {
    return IntStream.range(0, Math.max(1, manifest.truths().size()))
        .mapToObj(each -> new StudyResults(directory, manifest, each, criterion))
        .toList();
  }

  public StudyResults judgedBy(Criterion other) {
    return new StudyResults(directory, manifest, truth, other);
  }

  public Path directory() {
    return directory;
  }

  public Manifest manifest() {
    return manifest;
  }

  public Criterion criterion() {
    return criterion;
  }

  /** Empty if all truth came from the user's files. */
  public Optional<Manifest.Engine> engine() {
    return manifest.truths().stream().skip(truth).findFirst();
  }

  public boolean isAudit() {
    return engine().filter(Manifest.Engine::auditor).isPresent();
  }

  /**
   * The places in the manifest of the scenarios that this truth has. The user's files go with the
   * first.
   */
  public IntStream indices() {
    return IntStream.range(0, manifest.scenarios().size()).filter(this::has);
  }

  public boolean has(int index) {
    Manifest.Entry entry = manifest.scenarios().get(index);
    return truth == 0 || (isAudit() ? entry.audited() : !entry.given());
  }

  /** A scenario's results; the time series of the models are there unless it is very large. */
  public ScenarioResult withSeries(int index) {
    return read(index, OutcomeJson.WHOLE);
  }

  public ScenarioResult withoutSeries(int index) {
    return read(index, OutcomeJson.WITHOUT_SERIES);
  }

  /** From the study's directory. */
  public String scenarioFile(int index) {
    return BY_SCENARIO + "/" + manifest.scenarios().get(index).fileStem() + SCENARIO_SUFFIX;
  }

  private ScenarioResult read(int index, OutcomeJson json) {
    Path file = resultFile(directory, manifest.scenarios().get(index).fileStem(), truth);
    try {
      Stored stored = SealedFile.read(file, text -> json.parse(text, Stored.class));
      TruthName name =
          stored.seeds().isEmpty()
              ? new TruthName(stored.truthSource(), stored.truthSource())
              : engine().orElseThrow().engine();
      return new ScenarioResult(
          stored.swept(),
          stored.seeds(),
          new Scoresheet(
              ScenarioReader.parse(stored.scenario()),
              criterion,
              name,
              stored.truthRuns(),
              stored.predictions()));
    } catch (IOException | JsonParseException e) {
      throw damaged(file, e);
    }
  }

  // No stem holds a plus.
  private static Path resultFile(Path directory, String fileStem, int truth) {
    return directory
        .resolve(BY_SCENARIO)
        .resolve(fileStem + (truth == 0 ? "" : "+" + (truth + 1)) + RESULT_SUFFIX);
  }

  /**
   * Stores a scenario's results against the truth at a place in the manifest, beside its scenario
   * file.
   */
  public static void write(Path directory, String fileStem, int truth, ScenarioResult result) {
    Scoresheet sheet = result.sheet();
    Map<String, Outcome> predictions = new LinkedHashMap<>();
    sheet.rows().forEach(row -> predictions.put(row.label(), row.outcome()));
    String scenario = ScenarioWriter.BRIEF.text(result.scenario());
    Stored stored =
        new Stored(
            scenario,
            result.swept(),
            sheet.truthName().title(),
            result.seeds(),
            sheet.truthRuns(),
            predictions);
    SealedFile.write(resultFile(directory, fileStem, truth), OutcomeJson.WHOLE.content(stored));
    if (truth == 0) {
      TextFiles.write(directory.resolve(BY_SCENARIO).resolve(fileStem + SCENARIO_SUFFIX), scenario);
    }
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
