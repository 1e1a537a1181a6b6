package org.flowtruth.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.flowtruth.analysis.ranking.Agreement;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.analysis.ranking.Standings;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.analysis.score.TruthGap;
import org.flowtruth.format.Phrases;
import org.flowtruth.report.Scores;
import org.flowtruth.study.results.ScenarioResult;

/** How far a study's truths are from each other, and what an audit says of its ranking. */
public final class TruthTables {
  private static final int MOST_ROWS = 40;

  private TruthTables() {}

  /**
   * A table for each pair of truths, and after an auditor's the two rankings. Takes the scores
   * against each.
   */
  public static List<Table> of(List<Scores> byTruth) {
    List<Table> tables = new ArrayList<>();
    for (int second = 1; second < byTruth.size(); second++) {
      for (int first = 0; first < second; first++) {
        tables.add(distances(byTruth.get(first), byTruth.get(second)));
      }
      if (byTruth.get(second).study().isAudit()) {
        tables.add(audit(byTruth.get(0), byTruth.get(second)));
      }
    }
    return tables;
  }

  private static String title(Scores scores) {
    return scores.study().engine().orElseThrow().engine().title();
  }

  private static Table distances(Scores first, Scores second) {
    List<Agreement.Case> cases = new ArrayList<>();
    for (ScenarioScores scenario : second.scenarios()) {
      ScenarioResult one = first.study().withoutSeries(scenario.index());
      TruthGap.of(one.sheet(), second.study().withoutSeries(scenario.index()).sheet())
          .ifPresent(gap -> cases.add(new Agreement.Case(one.swept(), gap)));
    }
    List<Agreement> all = Agreement.of(cases);
    List<List<String>> rows =
        all.stream()
            .limit(MOST_ROWS)
            .map(
                one ->
                    List.of(
                        one.where(),
                        Integer.toString(one.scenarios()),
                        RankingTables.number(one.distance()),
                        Double.isNaN(one.explained()) ? "" : RankingTables.number(one.explained()),
                        one.reading()))
            .toList();
    return new Table(
        "How far "
            + title(first)
            + " is from "
            + title(second)
            + ", as MeanLogErr between their means.",
        List.of("Where", "Scenarios", "Apart", "Noise explains", "They"),
        0,
        rows,
        List.of(
            "To agree is to be within 1.5 times what their noise explains, or 0.02."
                + (all.size() > MOST_ROWS
                    ? " Left out: " + (all.size() - MOST_ROWS) + " more values."
                    : "")));
  }

  /** Both rankings are of the same scenarios, so that only the truth differs. */
  private static Table audit(Scores main, Scores auditor) {
    Set<Integer> audited =
        auditor.scored().stream().map(ScenarioScores::index).collect(Collectors.toSet());
    List<ScenarioScores> own =
        main.scored().stream().filter(one -> audited.contains(one.index())).toList();
    Set<Integer> both = own.stream().map(ScenarioScores::index).collect(Collectors.toSet());
    Standings before = Standings.of(main.contest(), own, 1);
    Standings after =
        Standings.of(
            auditor.contest(),
            auditor.scored().stream().filter(one -> both.contains(one.index())).toList(),
            1);
    Metric metric = main.contest().metric();
    List<List<String>> rows = new ArrayList<>();
    List<String> moved = new ArrayList<>();
    for (Standings.Entry entry : before.ranked()) {
      Standings.Score score = Objects.requireNonNull(entry.score());
      Optional<Standings.Score> other =
          after.ranked().stream()
              .filter(one -> one.model() == entry.model())
              .findFirst()
              .map(Standings.Entry::score);
      rows.add(
          List.of(
              entry.label(),
              Integer.toString(score.rank()),
              RankingTables.number(score.error(metric).mean()),
              other.map(one -> Integer.toString(one.rank())).orElse("-"),
              other.map(one -> RankingTables.number(one.error(metric).mean())).orElse("")));
      if (other.filter(one -> one.rank() == score.rank()).isEmpty()) {
        moved.add(entry.label());
      }
    }
    String answer =
        rows.isEmpty()
            ? "there is no ranking to compare."
            : moved.isEmpty()
                ? "the ranking would not change."
                : "the ranking would change, for " + String.join(", ", moved) + ".";
    return new Table(
        "Audit: on the "
            + Phrases.count(before.shared(), "scenario")
            + " that "
            + title(auditor)
            + " ran too, "
            + answer,
        List.of("Model", "#", "Against " + title(main), "#", "Against " + title(auditor)),
        0,
        rows,
        List.of());
  }
}
