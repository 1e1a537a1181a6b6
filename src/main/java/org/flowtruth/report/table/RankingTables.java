package org.flowtruth.report.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.flowtruth.analysis.ranking.Bootstrap;
import org.flowtruth.analysis.ranking.MeanEstimate;
import org.flowtruth.analysis.ranking.Metric;
import org.flowtruth.analysis.ranking.ScoreStatus;
import org.flowtruth.analysis.ranking.Standings;
import org.flowtruth.format.Phrases;

/** Puts standings into words. */
public final class RankingTables {
  private static final int FEWEST_FOR_SOUND_INTERVALS = 10;
  private static final List<ScoreStatus> ALWAYS_COUNTED =
      List.of(ScoreStatus.OK, ScoreStatus.UNSUPPORTED, ScoreStatus.FAILED);

  private RankingTables() {}

  static Table standings(Standings standings, String noiseName) {
    List<ScoreStatus> counted =
        Arrays.stream(ScoreStatus.values())
            .filter(
                status ->
                    ALWAYS_COUNTED.contains(status)
                        || standings.entries().stream()
                            .anyMatch(e -> standings.count(e, status) > 0))
            .toList();
    List<String> header =
        new ArrayList<>(List.of("#", "Model", "MeanLogErr", "MaxLogErr", "Behind the best"));
    counted.forEach(status -> header.add(status.title()));
    List<List<String>> rows = new ArrayList<>();
    for (Standings.Entry entry : standings.entries()) {
      List<String> row = new ArrayList<>(figures(standings, entry));
      counted.forEach(status -> row.add(Integer.toString(standings.count(entry, status))));
      rows.add(row);
    }
    List<MeanEstimate> noise = standings.noise();
    if (!noise.isEmpty()) {
      List<String> row =
          new ArrayList<>(List.of("", noiseName, text(noise.get(0)), text(noise.get(1)), ""));
      counted.forEach(status -> row.add(""));
      rows.add(row);
    }
    return new Table(caption(standings), header, 1, rows, notes(standings));
  }

  private static List<String> figures(Standings standings, Standings.Entry entry) {
    Standings.Score score = entry.score();
    if (score == null) {
      return List.of("-", entry.label(), "", "", "");
    }
    return List.of(
        Integer.toString(score.rank()),
        entry.label(),
        text(score.error(Metric.MEAN)),
        text(score.error(Metric.MAX)),
        score.rank() == 1 ? "" : difference(standings, score.behindBest()));
  }

  public static String caption(Standings standings) {
    int all = standings.scenarios().size();
    int shared = standings.shared();
    if (shared == 0) {
      return "No model has an error on any scenario, so there is no ranking.";
    }
    String which =
        shared == all
            ? Phrases.count(all, "scenario")
            : "the " + shared + " of " + all + " scenarios that all ranked models scored";
    return shared == 1
        ? "Errors on " + which + ", which gives no intervals."
        : "Mean errors over " + which + ", with 95% bootstrap intervals.";
  }

  private static List<String> notes(Standings standings) {
    List<String> notes = new ArrayList<>();
    int shared = standings.shared();
    List<Standings.Entry> ranked = standings.ranked();
    if (ranked.size() > 1 && shared >= Bootstrap.FEWEST_TO_SEPARATE) {
      notes.add(
          "Behind the best: the paired difference in MeanLogErr; * if its interval excludes 0.");
    } else if (ranked.size() > 1) {
      notes.add("It takes " + Bootstrap.FEWEST_TO_SEPARATE + " scenarios to tell models apart.");
    }
    caveat(shared).ifPresent(notes::add);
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

  /** What a reader must know of intervals over this many scenarios. */
  public static Optional<String> caveat(int scenarios) {
    return scenarios > 1 && scenarios < FEWEST_FOR_SOUND_INTERVALS
        ? Optional.of(
            "With fewer than "
                + FEWEST_FOR_SOUND_INTERVALS
                + " scenarios, intervals tend to be too narrow.")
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
        List.of("Difference", "MeanLogErr", "MaxLogErr"),
        0,
        rows,
        List.of("* The interval excludes 0. Intervals are not corrected for the number of pairs."));
  }

  private static String difference(Standings standings, MeanEstimate difference) {
    return (standings.separates(difference) ? "* " : "") + text(difference);
  }

  private static String text(MeanEstimate estimate) {
    return number(estimate.mean())
        + (estimate.hasInterval()
            ? " [" + number(estimate.low()) + ", " + number(estimate.high()) + "]"
            : "");
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.3f", Math.abs(value) < 1e-9 ? 0 : value);
  }
}
