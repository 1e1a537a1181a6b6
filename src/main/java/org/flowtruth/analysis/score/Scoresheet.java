package org.flowtruth.analysis.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.flowtruth.analysis.slowdown.OfferedLoad;
import org.flowtruth.analysis.slowdown.SizeBin;
import org.flowtruth.analysis.slowdown.SlowdownTruth;
import org.flowtruth.analysis.slowdown.Slowdowns;
import org.flowtruth.analysis.soundness.Suspects;
import org.flowtruth.compare.Comparison;
import org.flowtruth.compare.LogError;
import org.flowtruth.compare.Quantity;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.format.Phrases;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * All models against one truth on one scenario: the rows of {@code compare} and of {@code
 * summary.csv}.
 */
public final class Scoresheet {
  private final Scenario scenario;
  private final TruthName truthName;
  private final List<Outcome> truthRuns;
  private final Optional<Truth> truth;
  private final @Nullable SlowdownTruth slowdowns;
  private final Map<Metric, Double> slowdownNoise = new EnumMap<>(Metric.class);
  private final List<Row> rows = new ArrayList<>();

  /**
   * One model.
   *
   * @param slowdownErrors signed, and NaN where there is none; empty unless slowdowns are scored
   * @param caveats what a reader of its figures must know, as warnings
   */
  public record Row(
      String label,
      Outcome outcome,
      Comparison comparison,
      Map<Metric, Double> slowdownErrors,
      List<Warning> caveats) {
    /** The size of its error, or NaN. */
    public double error(Metric metric) {
      LogError error = comparison.error();
      if (metric.isOfSlowdowns()) {
        return Math.abs(slowdownErrors.getOrDefault(metric, Double.NaN));
      }
      return error == null ? Double.NaN : metric.of(error);
    }
  }

  /**
   * Takes the truth's runs, failed ones too, and each model's outcome by label, in the tables'
   * order.
   */
  public Scoresheet(
      Scenario scenario,
      Criterion criterion,
      TruthName truthName,
      List<Outcome> truthRuns,
      Map<String, Outcome> predictions) {
    this.scenario = scenario;
    this.truthName = truthName;
    this.truthRuns = truthRuns;
    truth =
        truthRuns.stream().allMatch(Outcome::isOk)
            ? Optional.of(criterion.truth(scenario, truthRuns))
            : Optional.empty();
    slowdowns =
        truth
            .filter(unused -> SlowdownTruth.appliesTo(scenario))
            .map(known -> new SlowdownTruth(known, SizeBin.ALL))
            .orElse(null);
    for (Metric metric : Metric.OF_SLOWDOWNS) {
      slowdownNoise.put(metric, slowdowns == null ? Double.NaN : metric.noise(slowdowns));
    }
    predictions.forEach((label, outcome) -> rows.add(row(label, outcome, criterion)));
  }

  private Row row(String label, Outcome outcome, Criterion criterion) {
    Comparison comparison =
        truth.isPresent()
            ? criterion.compare(label, outcome, truth.get())
            : Comparison.withoutTruth(label, truthName.title(), lostRun().orElseThrow());
    List<Warning> caveats = new ArrayList<>();
    if (comparison.error() != null) {
      caveat(
          caveats,
          "starved",
          comparison.starvedFlows(),
          "delivered next to nothing on one side, so the error is no true ratio");
      caveat(
          caveats,
          "left-out",
          comparison.idleFlows(),
          "left out of the score: idle on both sides, or without a figure in the truth");
      caveat(
          caveats,
          "unanswered",
          comparison.unansweredFlows(),
          "left out of the score, as the model has no figure where the truth has one");
    }
    Map<Metric, Double> errors = new EnumMap<>(Metric.class);
    if (slowdowns != null && outcome.isOk()) {
      Slowdowns predicted = slowdowns.of(outcome);
      for (Metric metric : Metric.OF_SLOWDOWNS) {
        errors.put(metric, metric.signed(predicted, slowdowns));
      }
      caveat(
          caveats,
          "unfinished",
          predicted.unfinished(),
          "did not finish, and rank above all others in the slowdowns");
      Metric metric = criterion.metric();
      if (metric.isOfSlowdowns()
          && metric != Metric.WASSERSTEIN
          && !slowdowns.whyMissing(predicted, metric.percent()).isEmpty()) {
        caveats.add(
            new Warning(
                "no-percentile", slowdowns.whyMissing(predicted, metric.percent()), List.of()));
      }
    }
    Outcome shown = truth.isPresent() ? Suspects.borneOut(scenario, outcome, truthRuns) : outcome;
    return new Row(label, shown, comparison, errors, caveats);
  }

  private static void caveat(List<Warning> caveats, String code, int flows, String what) {
    if (flows > 0) {
      caveats.add(new Warning(code, Phrases.count(flows, "flow") + " " + what, List.of()));
    }
  }

  public Scenario scenario() {
    return scenario;
  }

  public TruthName truthName() {
    return truthName;
  }

  public List<Outcome> truthRuns() {
    return truthRuns;
  }

  /** Empty unless every run is {@code OK}: the others would be a biased sample. */
  public Optional<Truth> truth() {
    return truth;
  }

  public Optional<Outcome> lostRun() {
    return truthRuns.stream().filter(run -> !run.isOk()).findFirst();
  }

  /** Of all sizes together. */
  public Optional<SlowdownTruth> slowdowns() {
    return Optional.ofNullable(slowdowns);
  }

  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  public Optional<Row> row(String label) {
    return rows.stream().filter(row -> row.label().equals(label)).findFirst();
  }

  /** The reasons to doubt the truth, one of each kind. */
  public List<Warning> truthWarnings() {
    List<Warning> warnings = new ArrayList<>();
    truthRuns.forEach(run -> warnings.addAll(run.warnings()));
    if (slowdowns != null) {
      caveat(
          warnings,
          "unfinished",
          slowdowns.mean().unfinished(),
          "did not finish, and rank above all others in the slowdowns");
    }
    Set<String> codes = new HashSet<>();
    warnings.removeIf(warning -> !codes.add(warning.code()));
    return warnings;
  }

  /** One replication against another, or NaN. */
  public double noise(Metric metric) {
    return metric.isOfSlowdowns()
        ? slowdownNoise.getOrDefault(metric, Double.NaN)
        : truth.map(metric::noise).orElse(Double.NaN);
  }

  /** What a perfect model would score, or NaN. */
  public double floor(Metric metric) {
    // The mean of n runs is off by 1/sqrt(2n) of the gap between two.
    return metric.isOfSlowdowns()
        ? noise(metric) / Math.sqrt(2.0 * truthRuns.size())
        : truth.flatMap(Truth::errorFloor).map(metric::of).orElse(Double.NaN);
  }

  /** The header of {@link #cells}. */
  public static List<String> columns(boolean withSlowdowns) {
    List<String> columns = new ArrayList<>(Comparison.COLUMNS);
    columns.addAll(List.of("truth", "quantity", "truth_warnings"));
    if (withSlowdowns) {
      Metric.OF_SLOWDOWNS.forEach(
          metric -> columns.addAll(List.of(metric.column(), "noise_" + metric.column())));
      columns.addAll(List.of("unfinished_flows", "slowdown_note", "offered_load"));
    }
    return columns;
  }

  /** Text, numbers, or null for no figure. */
  public List<List<@Nullable Object>> cells(Quantity quantity, boolean withSlowdowns) {
    String warnings = truthWarnings().stream().map(Warning::code).collect(Collectors.joining(" "));
    List<List<@Nullable Object>> table = new ArrayList<>();
    for (Row row : rows) {
      List<@Nullable Object> cells = new ArrayList<>(row.comparison().cells());
      cells.addAll(List.of(truthName.name(), Spelling.of(quantity), warnings));
      if (withSlowdowns) {
        addSlowdowns(row, cells);
      }
      table.add(cells);
    }
    return table;
  }

  private void addSlowdowns(Row row, List<@Nullable Object> cells) {
    for (Metric metric : Metric.OF_SLOWDOWNS) {
      cells.add(CsvWriter.figure(row.slowdownErrors().getOrDefault(metric, Double.NaN)));
      cells.add(CsvWriter.figure(noise(metric)));
    }
    if (slowdowns == null || !row.outcome().isOk()) {
      cells.addAll(Arrays.<@Nullable Object>asList(null, "", null));
      return;
    }
    Slowdowns predicted = slowdowns.of(row.outcome());
    cells.add(Math.max(predicted.unfinished(), slowdowns.mean().unfinished()));
    cells.add(slowdowns.whyMissing(predicted, Metric.P99.percent()));
    cells.add(CsvWriter.figure(OfferedLoad.of(scenario)));
  }
}
