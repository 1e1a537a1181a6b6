package org.flowtruth.report.page;

import com.google.gson.Gson;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.compare.FlowErrors;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.format.Numbers;
import org.flowtruth.report.Scores;
import org.flowtruth.report.figure.ScenarioFocus;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.study.results.ScenarioResult;
import org.jspecify.annotations.Nullable;

/** The scenarios and flows that the page's script shows, as JSON of a bounded size. */
final class PageData {
  static final int MOST_FLOWS = 200;

  private static final int MOST_SCENARIO_CELLS = 120_000;
  private static final int MOST_FLOW_CELLS = 60_000;
  private static final int MOST_OPENABLE = 500;
  private static final int MOST_UNSCORED_OPENABLE = 50;

  private final Scores scores;
  private final Notices notices;
  private final List<ScenarioScores> listed;
  private final Map<Integer, Details> details = new HashMap<>();

  private record Data(String truth, List<String> models, List<String> parameters, List<Row> rows) {}

  /** Errors are numbers as text, in pairs of mean and max; a status stands in for a pair. */
  private record Row(
      String name,
      List<String> swept,
      int flows,
      List<String> noise,
      List<String> floor,
      List<List<String>> errors,
      @Nullable Details details) {}

  private record Details(
      String file,
      String truth,
      List<String> seeds,
      List<Notices.Notice> notices,
      List<FlowRow> flows) {}

  /** For each model: its rate, its log ratio and its limit; or nothing. */
  private record FlowRow(
      String id, String ends, String mbps, String status, List<List<String>> models) {}

  PageData(Scores scores, Notices notices) {
    this.scores = scores;
    this.notices = notices;
    int columns = scores.models().size() + 1;
    List<ScenarioScores> unscored = scores.scenarios().stream().filter(s -> !s.isScored()).toList();
    List<ScenarioScores> byInterest =
        Stream.of(
                unscored.stream().limit(MOST_UNSCORED_OPENABLE),
                scores.worstFirst().stream(),
                unscored.stream().skip(MOST_UNSCORED_OPENABLE))
            .flatMap(part -> part)
            .limit(MOST_SCENARIO_CELLS / columns)
            .toList();
    listed = byInterest.stream().sorted(Comparator.comparingInt(ScenarioScores::index)).toList();
    int cells = 0;
    for (ScenarioScores scenario : byInterest) {
      if (cells >= MOST_FLOW_CELLS || details.size() == MOST_OPENABLE) {
        break;
      }
      Details made = details(scenario.index());
      details.put(scenario.index(), made);
      cells += columns * made.flows().size() + 10 * made.notices().size();
    }
  }

  /** Says what the bounds left out; empty if nothing. */
  String omissions() {
    int all = scores.scenarios().size();
    if (details.size() == all) {
      return "";
    }
    return "To keep this file small, "
        + (listed.size() == all
            ? ""
            : "only the worst " + listed.size() + " of " + all + " scenarios are listed, and ")
        + "flows are left out for all but the worst "
        + details.size()
        + " of "
        + all
        + " scenarios. The study's summary.csv and flows.csv have them all.";
  }

  /** Gson writes each angle bracket as an escape, so no name can end the element it is in. */
  String json() {
    List<String> parameters = scores.study().manifest().sweptParameters();
    List<Row> rows = new ArrayList<>();
    for (ScenarioScores scenario : listed) {
      List<List<String>> errors = new ArrayList<>();
      for (int m = 0; m < scores.models().size(); m++) {
        errors.add(
            scenario.isScored(m)
                ? List.of(
                    fixed(scenario.error(m, Metric.MEAN)),
                    fixed(scenario.error(m, Metric.MAX)),
                    Spelling.of(Objects.requireNonNull(scenario.cells().get(m).verdict()).kind()))
                : List.of(Spelling.of(scenario.cells().get(m).status())));
      }
      rows.add(
          new Row(
              scenario.name(),
              parameters.stream().map(name -> scenario.swept().getOrDefault(name, "")).toList(),
              scenario.flows(),
              pair(scenario.noise(Metric.MEAN), scenario.noise(Metric.MAX)),
              pair(scenario.floor(Metric.MEAN), scenario.floor(Metric.MAX)),
              errors,
              details.get(scenario.index())));
    }
    return new Gson().toJson(new Data(scores.truthName(), scores.models(), parameters, rows));
  }

  private static List<String> pair(double mean, double max) {
    return List.of(fixed(mean), fixed(max));
  }

  private static String fixed(double value) {
    return Double.isNaN(value)
        ? ""
        : BigDecimal.valueOf(Math.round(1000 * value), 3).toPlainString();
  }

  private Details details(int index) {
    ScenarioResult result = scores.study().withoutSeries(index);
    List<FlowRow> flows = List.of();
    if (result.truth().isPresent()) {
      ScenarioFocus focus = ScenarioFocus.of(scores, result);
      Map<String, FlowErrors> errors = new HashMap<>();
      result.sheet().rows().stream()
          .filter(row -> row.outcome().isOk() && !focus.truth().quantity().isOfLinks())
          .forEach(row -> errors.put(row.label(), focus.truth().errorsOf(row.outcome())));
      flows =
          focus.flowsWorstFirst().stream()
              .limit(MOST_FLOWS)
              .map(f -> flow(focus, errors, f))
              .toList();
    }
    return new Details(
        scores.study().scenarioFile(index),
        result.sheet().truthName().title(),
        result.seeds().stream().map(String::valueOf).toList(),
        notices.of(result),
        flows);
  }

  private FlowRow flow(ScenarioFocus focus, Map<String, FlowErrors> byModel, int f) {
    Truth truth = focus.truth();
    List<List<String>> models = new ArrayList<>();
    boolean floored = false;
    for (String label : scores.models()) {
      List<FlowResult> flows =
          focus.result().sheet().row(label).map(model -> model.outcome().flows()).orElse(List.of());
      if (flows.isEmpty()) {
        models.add(List.of());
        continue;
      }
      double bps = flows.get(f).goodputBps();
      FlowErrors errors = byModel.get(label);
      floored |= errors != null && errors.starved().get(f);
      String limit = flows.get(f).limit().describe(focus.scenario().network());
      models.add(List.of(mbps(bps), errors == null ? "" : fixed(errors.logRatios()[f]), limit));
    }
    Flow flow = focus.scenario().flows().get(f);
    return new FlowRow(
        flow.id(),
        flow.from() + " → " + flow.to(),
        mbps(truth.goodputBps(f)),
        floored && truth.status(f) == FlowStatus.OK ? "floored" : Spelling.of(truth.status(f)),
        models);
  }

  private static String mbps(double bps) {
    return Numbers.rounded(bps / 1e6, 4);
  }
}
