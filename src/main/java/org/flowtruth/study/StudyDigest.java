package org.flowtruth.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.analysis.slowdown.OfferedLoad;
import org.flowtruth.engine.Status;
import org.flowtruth.format.InputWarnings;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.Phrases;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Traffic;
import org.flowtruth.study.results.ScenarioResult;
import org.flowtruth.truth.Replications;

/** What a study's user must hear at its end: each kind of setback, counted, with its first case. */
public final class StudyDigest {
  private static final int MOST_CHARACTERS = 600;

  private static final double LOAD_SLACK = 0.25;

  private final Replications replications;
  private final Map<String, Setback> setbacks = new LinkedHashMap<>();
  private final Set<String> seenInScenario = new HashSet<>();
  private boolean anyFailed;
  private boolean drewTransfers;

  private record Setback(int scenarios, String first) {}

  StudyDigest(Replications replications) {
    this.replications = replications;
  }

  /** Takes one scenario's results against each truth. */
  void add(Collection<ScenarioResult> results) {
    seenInScenario.clear();
    results.forEach(this::add);
    results.stream().filter(StudyDigest::drawsTransfers).findFirst().ifPresent(this::addDraws);
  }

  private static boolean drawsTransfers(ScenarioResult result) {
    return !result.seeds().isEmpty()
        && result.scenario().flows().stream()
            .map(Flow::traffic)
            .anyMatch(
                traffic -> traffic instanceof Traffic.Mice || traffic instanceof Traffic.OnOff);
  }

  private void addDraws(ScenarioResult result) {
    if (drewTransfers) {
      count(
          "note: mice or onoff may repeat an earlier scenario's draws",
          result.scenario().name(),
          "all have the same seeds, so more scenarios do not average that noise out, and the"
              + " ranking's intervals leave it out; more replications lower it");
    }
    drewTransfers = true;
  }

  private void add(ScenarioResult result) {
    Scoresheet sheet = result.sheet();
    String name = result.scenario().name();
    String truth = sheet.truthName().title();
    sheet.lostRun().ifPresent(run -> addWithoutFigures(truth, run.status(), run.message(), name));
    sheet
        .truthWarnings()
        .forEach(
            warning -> count("warning: " + truth + ": " + warning.code(), name, warning.message()));
    String target = result.swept().getOrDefault("workload.load", "");
    if (target.matches("[0-9.]+")) {
      double offered = OfferedLoad.of(result.scenario());
      if (Math.abs(offered / Double.parseDouble(target) - 1) > LOAD_SLACK) {
        count(
            "note: the drawn flows miss workload.load",
            name,
            "they offer the busiest link "
                + Numbers.rounded(offered, 2)
                + "; more flows come closer, and summary.csv has offered_load");
      }
    }
    if (replications.isAdaptive()
        && !replications.untilDecided()
        && !result.seeds().isEmpty()
        && result.truth().isPresent()) {
      double halfWidth = Replications.halfWidth(result.truth().get());
      if (halfWidth > replications.tolerance()) {
        count(
            "warning: " + replications.most() + " replications miss the tolerance",
            name,
            "the interval is " + Numbers.rounded(halfWidth, 2));
      }
    }
    for (Scoresheet.Row row : sheet.rows()) {
      if (!row.outcome().isOk()) {
        addWithoutFigures(row.label(), row.outcome().status(), row.outcome().message(), name);
      } else if (result.truth().isPresent() && row.comparison().error() == null) {
        count("warning: " + row.label() + ": no score", name, row.comparison().message());
      }
      // A model's doubts about its own domain are many, and are left to the report.
      Stream.concat(
              row.caveats().stream(),
              row.outcome().warnings().stream().filter(InputWarnings::isOfInput))
          .forEach(
              warning ->
                  count(
                      "warning: " + row.label() + ": " + warning.code(), name, warning.message()));
    }
  }

  private void addWithoutFigures(String engine, Status status, String message, String scenario) {
    boolean failed = status == Status.FAILED;
    anyFailed |= failed;
    count(
        (failed ? "flowtruth: " : "warning: ") + engine + ": " + Spelling.of(status),
        scenario,
        message);
  }

  private void count(String what, String scenario, String why) {
    if (seenInScenario.add(what)) {
      String shown =
          why.length() > MOST_CHARACTERS ? why.substring(0, MOST_CHARACTERS) + "..." : why;
      setbacks.merge(
          what,
          new Setback(1, scenario + ": " + shown),
          (known, next) -> new Setback(known.scenarios() + 1, known.first()));
    }
  }

  /** Whether a truth or a model failed on some scenario. */
  public boolean anyFailed() {
    return anyFailed;
  }

  /** A line for each kind of failure or warning, with its first case. */
  public List<String> setbacks() {
    List<String> lines = new ArrayList<>();
    setbacks.forEach(
        (what, setback) ->
            lines.add(
                what
                    + " in "
                    + Phrases.count(setback.scenarios(), "scenario")
                    + (setback.scenarios() == 1 ? ", " : ", such as ")
                    + setback.first()));
    return lines;
  }
}
