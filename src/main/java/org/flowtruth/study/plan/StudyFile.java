package org.flowtruth.study.plan;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.flowtruth.analysis.score.Criterion;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.compare.Quantity;
import org.flowtruth.format.JsonValue;
import org.flowtruth.model.Model;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;
import org.flowtruth.study.filter.Condition;
import org.flowtruth.study.filter.Filter;
import org.flowtruth.study.results.Manifest;
import org.flowtruth.truth.EngineChoice;
import org.flowtruth.truth.Replications;

/** Reads study files strictly; docs/study.md describes them. */
public final class StudyFile {
  static final int FORMAT = 1;
  static final int MAX_SCENARIOS = 10_000_000;
  public static final List<String> KEYS =
      List.of(
          "format",
          "$schema",
          "name",
          "description",
          "seed",
          "replications",
          "against",
          "audit",
          "quantity",
          "metric",
          "tolerance",
          "trim",
          "style",
          "models",
          "filter",
          "scenarios");

  private static final long MAX_SEED = 1_000_000_000_000_000L;

  private final Path file;
  private final Path base;
  private final JsonValue json;
  private final ModelCatalog catalog;
  private final boolean allowPrograms;

  /** Takes the catalog that finds its models, and whether they may be {@code exec:} programs. */
  public StudyFile(Path file, ModelCatalog catalog, boolean allowPrograms) {
    this.file = file;
    this.catalog = catalog;
    this.allowPrograms = allowPrograms;
    base = file.resolveSibling("");
    json = JsonValue.read(file);
    json.checkFormat(FORMAT);
    if (json.find("scenarios").isEmpty() && json.find("links").isPresent()) {
      throw json.error(
          "this is a scenario, not a study", "use compare, or list it in a study's \"scenarios\"");
    }
    json.allowing(KEYS);
  }

  /** The study as the file has it. */
  public Study study() {
    return study(judging(), models());
  }

  /** The study with these in place of the file's own. */
  public Study study(Judging judging, List<Model> models) {
    Study study =
        new Study(
            name(),
            description(),
            judging,
            models,
            filter(),
            cases(),
            json.find("style").map(file -> Entries.path(file, base)));
    if (study.modelNames().isEmpty()) {
      throw json.error("the study has no model", "add \"models\": [\"lv08\"], or give --models");
    }
    Set<String> labels = new HashSet<>();
    for (Manifest.ModelName model : study.modelNames()) {
      if (!labels.add(model.label())) {
        throw json.error("the model \"" + model.label() + "\" is named twice", "keep one");
      }
    }
    return study;
  }

  /** The study's scenarios under a filter, for screening alone. */
  public Study screenedBy(Filter filter) {
    return new Study(
        name(),
        description(),
        judging(),
        List.of(),
        Optional.of(filter),
        cases(),
        Optional.empty());
  }

  public Judging judging() {
    List<EngineChoice> against =
        json.get(
            "against",
            list -> list.build(() -> EngineChoice.checked(some(list, this::engine))),
            List.of(EngineChoice.NS3));
    Criterion usual = Criterion.DEFAULT;
    Criterion criterion =
        json.build(
            () ->
                new Criterion(
                    json.get("quantity", value -> value.asEnum(Quantity.class), usual.quantity()),
                    json.get("metric", value -> value.asEnum(Metric.class), usual.metric()),
                    json.get("tolerance", JsonValue::asDouble, usual.tolerance()),
                    json.get("trim", JsonValue::asScalarText, usual.trim()),
                    usual.looks()));
    Judging judging =
        new Judging(
            seed(), replications(), against, json.find("audit").map(this::audit), criterion);
    if (judging.audit().isPresent() && judging.engines().size() == against.size()) {
      throw json.get("audit")
          .error(
              "the auditor is a truth of the study already",
              "write \"against\": [\"lean\"], or leave the audit out");
    }
    return judging;
  }

  private EngineChoice engine(JsonValue text) {
    return placed(text, words -> EngineChoice.of(words, this::model));
  }

  private Audit audit(JsonValue value) {
    if (!value.isObject()) {
      return value.build(() -> new Audit(EngineChoice.NS3, value.asDouble()));
    }
    EngineChoice auditor = value.allowing("share", "by").get("by", this::engine, EngineChoice.NS3);
    return value.build(() -> new Audit(auditor, value.get("share").asDouble()));
  }

  private long seed() {
    return json.get("seed", value -> value.build(() -> checkSeed(value.asLong())), 1L);
  }

  /** The seed, if every replication's will be one that ns-3 takes. */
  public static long checkSeed(long seed) {
    if (seed < 0 || seed > MAX_SEED) {
      throw new InputException("", "the seed " + seed + " is out of range", "use 0 to " + MAX_SEED);
    }
    return seed;
  }

  private Replications replications() {
    return json.get("replications", StudyFile::replications, Replications.DEFAULT);
  }

  private static Replications replications(JsonValue value) {
    if (!value.isObject()) {
      return value.build(() -> Replications.fixed(value.asInt()));
    }
    value.allowing("min", "max", "tolerance", "until");
    boolean untilDecided = value.find("until").isPresent();
    if (untilDecided
        && (value.find("tolerance").isPresent()
            || !value.get("until").asString().equals("decided"))) {
      throw value
          .get("until")
          .error(
              "this is no rule for stopping",
              "give either \"until\": \"decided\" or a \"tolerance\"");
    }
    int least = value.get("min", JsonValue::asInt, Replications.DEFAULT.least());
    int most = value.get("max", JsonValue::asInt, Math.max(least, untilDecided ? 48 : 20));
    return value.build(
        () ->
            new Replications(
                least, most, untilDecided ? 1 : value.get("tolerance").asDouble(), untilDecided));
  }

  public List<Model> models() {
    return json.get("models", list -> list.asList(this::model), List.of());
  }

  public Optional<Model> filterModel() {
    return filterJson().map(filter -> model(filter.get("model")));
  }

  public List<Condition> filterConditions() {
    return filterJson().map(filter -> some(filter.get("where"), this::condition)).orElse(List.of());
  }

  private Optional<Filter> filter() {
    return filterModel().map(model -> new Filter(model, filterConditions()));
  }

  private Optional<JsonValue> filterJson() {
    return json.find("filter").map(filter -> filter.allowing("model", "where"));
  }

  private Condition condition(JsonValue text) {
    return placed(text, words -> Condition.parse(words, this::model));
  }

  private Model model(JsonValue text) {
    return placed(text, this::model);
  }

  /** Unlike {@link JsonValue#build}, for faults whose own place is a model or another file. */
  private static <T> T placed(JsonValue text, Function<String, T> reader) {
    String words = text.asString();
    try {
      return reader.apply(words);
    } catch (InputException e) {
      throw e.within(text.error("", "").place());
    }
  }

  private Model model(String text) {
    if (ModelCatalog.isProgram(text) && !allowPrograms) {
      throw new InputException(
          "",
          "\"" + text + "\" would run a program that this file names",
          "add --allow-exec if you trust it");
    }
    try {
      return catalog.resolve(text, base);
    } catch (InvalidPathException e) {
      throw new InputException("", "\"" + text + "\" holds no usable path", "check it");
    }
  }

  private Cases cases() {
    JsonValue list = json.get("scenarios");
    List<Cases.Entry> entries = list.asList(entry -> Entries.read(entry, base));
    if (entries.isEmpty()) {
      throw list.error("there is no scenario", "add one, as in {\"file\": \"a.json\"}");
    }
    return new Cases(entries);
  }

  private String name() {
    return json.get(
        "name",
        StudyFile::name,
        String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.json$", ""));
  }

  static String name(JsonValue value) {
    return checkName(value.asString(), value);
  }

  static String checkName(String name, JsonValue place) {
    if (name.isBlank()
        || name.length() > Limits.MAX_NAME_LENGTH
        || name.chars().anyMatch(Character::isISOControl)) {
      throw place.error(
          "this is no name", "use 1 to " + Limits.MAX_NAME_LENGTH + " characters on one line");
    }
    return name;
  }

  private String description() {
    return json.get("description", JsonValue::asString, "");
  }

  /** One value, or a list of at least one. */
  static <T> List<T> some(JsonValue value, Function<JsonValue, T> reader) {
    List<T> items = value.isArray() ? value.asList(reader) : List.of(reader.apply(value));
    if (items.isEmpty()) {
      throw value.error("the list is empty", "give at least one");
    }
    return items;
  }
}
