package org.flowtruth.study.results;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.analysis.ranking.ScoreStatus;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.analysis.slowdown.OfferedLoad;
import org.flowtruth.analysis.slowdown.SlowdownTruth;
import org.flowtruth.compare.Comparison;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.OutcomeJson;
import org.flowtruth.format.Sha256;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.store.RunStore;

/**
 * All that a study found for one scenario against one truth.
 *
 * @param swept its swept parameters' values, as the study file wrote them: {@code 10Mbps}, {@code
 *     4}
 * @param seeds one for each run of an engine; empty for the user's files
 */
public record ScenarioResult(Map<String, String> swept, List<Long> seeds, Scoresheet sheet) {
  private static final int SAMPLE_DIGITS = 16;

  /** Equal for two scenarios only if they, and the tables that the user gave for them, are. */
  public static String sample(
      String digest, Collection<Outcome> truth, Collection<Outcome> predicted) {
    String tables =
        Stream.concat(truth.stream(), predicted.stream())
            .map(OutcomeJson.WITHOUT_SERIES::text)
            .collect(Collectors.joining());
    return content(digest) + (tables.isEmpty() ? "" : Sha256.shortHex(tables));
  }

  /** The part of a sample that stands for the scenario alone. */
  public static String content(String sample) {
    return sample.substring(0, Math.min(sample.length(), SAMPLE_DIGITS));
  }

  public Scenario scenario() {
    return sheet.scenario();
  }

  public Optional<Truth> truth() {
    return sheet.truth();
  }

  /** The little that rankings and figures need; {@code index} is its place in the study. */
  public ScenarioScores scores(
      int index, Manifest.Entry entry, List<String> labels, Metric ruling) {
    return new ScenarioScores(
        index,
        entry.name(),
        swept,
        topology(entry),
        sample(entry),
        scenario().flows().size(),
        !seeds.isEmpty() && truth().isPresent(),
        SlowdownTruth.appliesTo(scenario()),
        SlowdownTruth.appliesTo(scenario()) ? OfferedLoad.of(scenario()) : Double.NaN,
        byMetric(sheet::noise),
        byMetric(sheet::floor),
        labels.stream().map(label -> cell(label, ruling)).toList());
  }

  /** Format 1 has it only in the name, where swept values follow an underscore. */
  private String topology(Manifest.Entry entry) {
    if (entry.topology() != null) {
      return entry.topology();
    }
    int end =
        swept.keySet().stream()
            .mapToInt(key -> entry.name().indexOf("_" + key + "-"))
            .filter(at -> at > 0)
            .min()
            .orElse(entry.name().length());
    return entry.name().substring(0, end);
  }

  private String sample(Manifest.Entry entry) {
    return entry.sample() != null
        ? entry.sample()
        : sample(
            RunStore.digest(scenario()),
            seeds.isEmpty() ? sheet.truthRuns() : List.of(),
            List.of());
  }

  private ScenarioScores.Cell cell(String label, Metric ruling) {
    Scoresheet.Row row = sheet.row(label).orElse(null);
    if (row == null || truth().isEmpty()) {
      return ScenarioScores.Cell.without(
          row == null ? ScoreStatus.NOT_GIVEN : ScoreStatus.NO_TRUTH);
    }
    Comparison comparison = row.comparison();
    if (comparison.error() == null || Double.isNaN(row.error(ruling))) {
      return ScenarioScores.Cell.without(
          comparison.error() == null
              ? ScoreStatus.of(comparison.status())
              : ScoreStatus.NO_MEASURE);
    }
    return new ScenarioScores.Cell(
        ScoreStatus.OK,
        byMetric(metric -> row.slowdownErrors().getOrDefault(metric, row.error(metric))),
        comparison.starvedFlows(),
        comparison.unansweredFlows(),
        comparison.windowLimitedShare(),
        comparison.verdict());
  }

  private static Map<Metric, Double> byMetric(ToDoubleFunction<Metric> figure) {
    Map<Metric, Double> figures = new EnumMap<>(Metric.class);
    for (Metric metric : Metric.values()) {
      figures.put(metric, figure.applyAsDouble(metric));
    }
    return figures;
  }
}
