package org.flowtruth.report.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowtruth.analysis.ranking.Bootstrap;
import org.flowtruth.analysis.ranking.Change;
import org.flowtruth.analysis.ranking.MeanEstimate;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.analysis.ranking.ScoreStatus;
import org.flowtruth.analysis.ranking.Standings;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.format.Phrases;
import org.flowtruth.report.Scores;

/** Puts standings into words. */
public final class RankingTables {
  private static final int FEWEST_FOR_SOUND_INTERVALS = 10;
  private static final List<ScoreStatus> ALWAYS_COUNTED =
      List.of(ScoreStatus.OK, ScoreStatus.UNSUPPORTED, ScoreStatus.FAILED);

  private RankingTables() {}

  static Table standings(Standings standings, Scores scores) {
    List<ScoreStatus> counted =
        Arrays.stream(ScoreStatus.values())
            .filter(
                status ->
                    ALWAYS_COUNTED.contains(status)
                        || standings.entries().stream()
                            .anyMatch(e -> standings.count(e, status) > 0))
            .toList();
    List<Metric> metrics = scores.metrics();
    List<String> header =
        new ArrayList<>(
            List.of(
                "#", "Model", metrics.get(0).title(), metrics.get(1).title(), "Behind the best"));
    counted.forEach(status -> header.add(status.title()));
    List<List<String>> rows = new ArrayList<>();
    for (Standings.Entry entry : standings.entries()) {
      List<String> row = new ArrayList<>(figures(standings, entry));
      counted.forEach(status -> row.add(Integer.toString(standings.count(entry, status))));
      rows.add(row);
    }
    for (Map.Entry<String, Map<Metric, MeanEstimate>> truth :
        List.of(
            Map.entry(scores.floorName(), standings.floor()),
            Map.entry(scores.noiseName(), standings.noise()))) {
      if (!truth.getValue().isEmpty()) {
        List<String> row = new ArrayList<>(List.of("", truth.getKey()));
        metrics.forEach(
            metric ->
                row.add(
                    Optional.ofNullable(truth.getValue().get(metric))
                        .map(RankingTables::text)
                        .orElse("")));
        row.addAll(Collections.nCopies(1 + counted.size(), ""));
        rows.add(row);
      }
    }
    return new Table(caption(standings, scores.terms()), header, 1, rows, notes(standings));
  }

  private static List<String> figures(Standings standings, Standings.Entry entry) {
    Standings.Score score = entry.score();
    if (score == null) {
      return List.of("-", entry.label(), "", "", "");
    }
    return List.of(
        Integer.toString(score.rank()),
        entry.label(),
        text(score.error(standings.contest().metric().shown().get(0))),
        text(score.error(standings.contest().metric().shown().get(1))),
        score.rank() == 1 ? "" : difference(standings, score.behindBest()));
  }

  public static String caption(Standings standings, String terms) {
    int all = ScenarioScores.distinct(standings.scenarios()).size();
    int shared = standings.shared();
    if (shared == 0) {
      return "No model has an error on any scenario, so there is no ranking.";
    }
    String which =
        shared == all
            ? Phrases.count(all, "scenario")
            : "the " + shared + " of " + all + " scenarios that all ranked models scored";
    if (shared == 1) {
      return "Errors on " + which + " " + terms + ", which gives no intervals.";
    }
    int topologies = standings.topologies();
    return "Mean errors over "
        + which
        + " "
        + terms
        + (topologies == 1
            ? ". All have one topology, which gives no intervals."
            : ", with 95% bootstrap intervals"
                + (topologies == shared ? "." : " over " + topologies + " topologies."));
  }

  private static List<String> notes(Standings standings) {
    List<String> notes = new ArrayList<>();
    int shared = standings.shared();
    List<Standings.Entry> ranked = standings.ranked();
    if (ranked.size() > 1 && standings.topologies() >= Bootstrap.FEWEST_TO_SEPARATE) {
      notes.add(
          "Behind the best: the paired difference; * if its interval, corrected for the number of pairs, excludes 0.");
    } else if (ranked.size() > 1) {
      notes.add(
          "It takes "
              + Bootstrap.FEWEST_TO_SEPARATE
              + " scenarios of different topologies to tell models apart.");
    }
    if (!standings.floor().isEmpty()) {
      notes.add(Scores.FLOOR_NOTE + " Noise is one run against another.");
    }
    caveat(standings).ifPresent(notes::add);
    int copies =
        standings.scenarios().size() - ScenarioScores.distinct(standings.scenarios()).size();
    if (copies > 0) {
      notes.add("Copies of a scenario count once; left out: " + copies + ".");
    }
    if (shared > 0 && ranked.size() < standings.entries().size()) {
      notes.add("A model marked - is not ranked: it scored too few of the others' scenarios.");
    }
    int starved =
        ranked.stream()
            .mapToInt(e -> e.score() == null ? 0 : e.score().starvedFlows())
            .max()
            .orElse(0);
    if (starved > 0) {
      notes.add(
          "Starved flows, floored at one segment over the measuring window: up to "
              + starved
              + " for a model.");
    }
    return notes;
  }

  /** What a reader must know of intervals over this many topologies. */
  public static Optional<String> caveat(Standings standings) {
    return standings.topologies() > 1 && standings.topologies() < FEWEST_FOR_SOUND_INTERVALS
        ? Optional.of(
            "With fewer than "
                + FEWEST_FOR_SOUND_INTERVALS
                + " topologies, intervals are only a rough guide.")
        : Optional.empty();
  }

  public static Table pairs(Standings standings, List<Standings.Pair> pairs) {
    List<List<String>> rows = new ArrayList<>();
    int half = pairs.size() / 2;
    for (int i = 0; i < half; i++) {
      Standings.Pair pair = pairs.get(i);
      rows.add(
          List.of(
              pair.model() + " − " + pair.other(),
              difference(standings, pair.difference()),
              difference(standings, pairs.get(half + i).difference())));
    }
    return new Table(
        "Each model's error less that of each model ahead of it, on the same scenarios.",
        Stream.concat(
                Stream.of("Difference"),
                standings.contest().metric().shown().stream().map(Metric::title))
            .toList(),
        0,
        rows,
        List.of("* The interval excludes 0. Intervals are corrected for the number of pairs."));
  }

  private static String difference(Standings standings, MeanEstimate difference) {
    return (standings.separates(difference) ? "* " : "") + text(difference);
  }

  static String text(MeanEstimate estimate) {
    return number(estimate.mean())
        + (estimate.hasInterval()
            ? " [" + number(estimate.low()) + ", " + number(estimate.high()) + "]"
            : "");
  }

  static String number(double value) {
    return String.format(Locale.ROOT, "%.3f", Math.abs(value) < 1e-9 ? 0 : value);
  }

  public static Table changes(List<Change> changes, String terms) {
    return new Table(
        "Paired differences " + terms + "; below 0 the later study is better.",
        List.of("Difference", "Measure", "Scenarios", "Change"),
        0,
        changes.stream()
            .map(
                change ->
                    List.of(
                        change.after() + " − " + change.before(),
                        change.metric().title(),
                        Integer.toString(change.scenarios()),
                        (change.separated() ? "* " : "") + text(change.difference())))
            .toList(),
        List.of("* The 95% interval, corrected for the number of differences, excludes 0."));
  }
}
