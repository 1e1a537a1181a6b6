package org.flowtruth.report.page;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Warning;
import org.flowtruth.report.table.Table;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.study.results.ScenarioResult;

/** A study's warnings and runs without figures, counted by engine and kind. */
public final class Notices {
  static final int MOST_KINDS = 300;

  private static final int LONGEST_MESSAGE = 600;

  private final List<String> models;
  private final Map<List<String>, Tally> tallies = new LinkedHashMap<>();
  private boolean overflowed;

  /** What one engine said about one scenario; the kind is a warning's code or a run's status. */
  record Notice(String engine, String kind, String message) {}

  private record Tally(int scenarios, String firstScenario, String firstMessage) {}

  public Notices(List<String> models) {
    this.models = models;
  }

  /** One for each engine and kind, however many replications or flows repeat it. */
  List<Notice> of(ScenarioResult result) {
    List<Notice> notices = new ArrayList<>();
    String truth = result.sheet().truthName().title();
    result.sheet().truthRuns().forEach(run -> collect(truth, run, notices));
    collect(truth, result.sheet().truthWarnings(), notices);
    for (String label : models) {
      result
          .sheet()
          .row(label)
          .ifPresent(
              model -> {
                collect(label, model.outcome(), notices);
                collect(label, model.caveats(), notices);
                if (model.outcome().isOk()
                    && result.truth().isPresent()
                    && model.comparison().error() == null) {
                  notices.add(new Notice(label, "no-score", brief(model.comparison().message())));
                }
              });
    }
    Set<List<String>> seen = new HashSet<>();
    notices.removeIf(notice -> !seen.add(List.of(notice.engine(), notice.kind())));
    return notices;
  }

  private static void collect(String engine, Outcome run, List<Notice> notices) {
    if (!run.isOk()) {
      notices.add(new Notice(engine, Spelling.of(run.status()), brief(run.message())));
    }
    collect(engine, run.warnings(), notices);
  }

  private static void collect(String engine, List<Warning> warnings, List<Notice> notices) {
    warnings.forEach(
        warning -> {
          String message = warning.toString().substring(warning.code().length() + 2);
          notices.add(new Notice(engine, warning.code(), brief(message)));
        });
  }

  private static String brief(String message) {
    return message.length() <= LONGEST_MESSAGE
        ? message
        : message.substring(0, LONGEST_MESSAGE / 2)
            + " … "
            + message.substring(message.length() - LONGEST_MESSAGE / 2);
  }

  public void add(ScenarioResult result, boolean withModels) {
    for (Notice notice : of(result)) {
      // A model says the same against every truth.
      if (!withModels && !notice.engine().equals(result.sheet().truthName().title())) {
        continue;
      }
      List<String> key = List.of(notice.engine(), notice.kind());
      if (tallies.size() == MOST_KINDS && !tallies.containsKey(key)) {
        overflowed = true;
      } else {
        tallies.merge(
            key,
            new Tally(1, result.scenario().name(), notice.message()),
            (old, one) -> new Tally(old.scenarios() + 1, old.firstScenario(), old.firstMessage()));
      }
    }
  }

  Table table() {
    List<List<String>> rows = new ArrayList<>();
    tallies.forEach(
        (key, tally) ->
            rows.add(
                List.of(
                    key.get(0),
                    key.get(1),
                    Integer.toString(tally.scenarios()),
                    tally.firstScenario(),
                    tally.firstMessage())));
    return new Table(
        rows.isEmpty()
            ? "Every run gave figures, and none gave a warning."
            : "Warnings, and runs that gave no figures.",
        List.of("Engine", "Kind", "Scenarios", "First in", "Its message there"),
        0,
        rows,
        overflowed ? List.of("Kinds after the first " + MOST_KINDS + " are left out.") : List.of());
  }
}
