package org.flowtruth.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flowtruth.report.StoredStudy.rates;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.CsvTable;
import org.flowtruth.report.figure.Selection;
import org.flowtruth.report.table.RankingReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RankingTest {
  private static final Outcome UNSUPPORTED = Outcome.unsupported("no");

  @TempDir Path directory;

  private StoredStudy study(String... models) {
    return new StoredStudy(directory, "test", List.of(models));
  }

  private RankingReport rank(StoredStudy study) {
    RankingReport ranking = new StudyReport(study.finish(), Selection.EVERYTHING).rankings().get(0);
    RankingReport.write(List.of(ranking), directory);
    return ranking;
  }

  private List<String> rows(String file, String... columns) {
    return Cells.of(CsvTable.read(directory.resolve(file), columns), columns);
  }

  @Test
  void modelsAreComparedOnlyWhereAllHaveAnError() {
    // On its own scenarios "picky" would win, 0.3 against 2.2, by failing on the hard ones.
    rank(
        study("picky", "steady")
            .add("easy", Map.of(), rates(0.1, -0.3), rates(0.1, 0.1))
            .add("middling", Map.of(), rates(0.2, 0.6), rates(-0.2, 0.4))
            .add("hard", Map.of(), Outcome.failed("crash"), rates(3, 3))
            .add("odd", Map.of(), UNSUPPORTED, rates(5.4, 5.4)));
    assertThat(
            rows(
                "ranking.csv",
                "model",
                "rank",
                "scenarios",
                "mean_log_err",
                "max_log_err",
                "behind_best",
                "worst_log_err"))
        .containsExactly("steady 1 2 0.2 0.25 0 0.4", "picky 2 2 0.3 0.45 0.1 0.6");
    assertThat(rows("ranking.csv", "ok", "unsupported", "failed"))
        .containsExactly("4 0 0", "2 1 1");
    assertThat(directory.resolve("ranking-broad.csv")).doesNotExist();
  }

  @Test
  void pairingSeparatesModelsWhoseOwnIntervalsOverlap() {
    StoredStudy study = study("worse", "better", "erratic");
    for (int s = 1; s <= 10; s++) {
      study.add("s" + s, Map.of(), rates(s + 0.05), rates(s), rates(s + (s % 2 == 0 ? 0.9 : -0.7)));
    }
    RankingReport ranking = rank(study);
    assertThat(rows("ranking-pairs.csv", "model", "other", "measure", "difference", "separated"))
        .startsWith(
            "worse better mean_log_err 0.05 true",
            "erratic better mean_log_err 0.1 false",
            "erratic worse mean_log_err 0.05 false");
    assertThat(ranking.text()).contains("* 0.050 [0.050, 0.050]").doesNotContain("* 0.100");
    List<CsvTable.Row> rows = CsvTable.read(directory.resolve("ranking.csv")).rows();
    assertThat(rows.get(0).number("mean_log_err_high"))
        .isGreaterThan(rows.get(1).number("mean_log_err"));
  }

  @Test
  void fiveScenariosNeverSeparateModels() {
    StoredStudy study = study("a", "b");
    for (int s = 1; s <= 5; s++) {
      study.add("s" + s, Map.of(), rates(0.1), rates(2));
    }
    assertThat(rank(study).text()).contains("It takes 6 scenarios").doesNotContain("*");
  }

  @Test
  void oneScenarioGivesNoIntervalsAndEqualModelsShareARank() {
    String text =
        rank(study("a", "b", "c").add("only", Map.of(), rates(0.5), rates(0.2), rates(-0.2)))
            .text();
    assertThat(text).contains("Errors on 1 scenario").doesNotContain("[", "NaN");
    assertThat(rows("ranking.csv", "rank", "mean_log_err", "mean_log_err_low"))
        .containsExactly("1 0.2 -", "1 0.2 -", "3 0.5 -");
  }

  @Test
  void aModelThatSupportsNothingIsListedAndLeavesTheOthersRanked() {
    rank(
        study("none", "a")
            .add("s1", Map.of(), UNSUPPORTED, rates(0.1))
            .add("s2", Map.of(), Outcome.notConverged("no"), rates(0.3)));
    assertThat(rows("ranking.csv", "model", "rank", "mean_log_err", "unsupported", "not_converged"))
        .containsExactly("a 1 0.2 0 0", "none - - 1 1");
  }

  @Test
  void aNarrowModelBringsASecondRankingWithoutIt() {
    RankingReport ranking =
        rank(
            study("narrow", "a", "b")
                .add("s1", Map.of(), rates(0.1), rates(0.2), rates(0.3))
                .add("s2", Map.of(), UNSUPPORTED, rates(1), rates(0.3))
                .add("s3", Map.of(), UNSUPPORTED, rates(1.2), rates(0.3)));
    assertThat(rows("ranking.csv", "model", "scenarios")).containsExactly("narrow 1", "a 1", "b 1");
    assertThat(rows("ranking-broad.csv", "model", "scenarios", "mean_log_err"))
        .containsExactly("b 3 0.3", "a 3 0.8", "narrow - -");
    assertThat(ranking.text()).contains("the 1 of 3 scenarios", "Without the narrowest models");
  }

  @Test
  void aFailedTruthIsNotCountedAgainstAModelAndNoiseIsShown() {
    rank(
        study("a", "csv")
            .add(
                StoredStudy.oneLink("lost", 1),
                Map.of(),
                List.of(Outcome.failed("crash")),
                List.of(rates(0)))
            .add(
                StoredStudy.oneLink("fine", 1),
                Map.of(),
                List.of(rates(0), rates(0.25)),
                List.of(rates(0), rates(1))));
    assertThat(
            rows(
                "ranking.csv",
                "model",
                "ok",
                "failed",
                "no_truth",
                "not_given",
                "noise_mean_log_err"))
        .containsExactly("a 1 0 1 0 0.25", "csv 1 0 0 1 0.25");
  }

  @Test
  void eachValueOfASweptParameterHasItsOwnRanking() {
    rank(
        study("a", "b")
            .add("s1", Map.of("queue", "red"), rates(0.1), rates(0.5))
            .add("s2", Map.of("queue", "droptail"), rates(0.9), rates(0.2))
            .add("s3", Map.of("queue", "red"), rates(0.3), rates(0.7))
            .add("unswept", Map.of(), rates(9), rates(9)));
    assertThat(
            rows("ranking-by-parameter.csv", "parameter", "value", "rank", "model", "mean_log_err"))
        .containsExactly(
            "queue red 1 a 0.2",
            "queue red 2 b 0.6",
            "queue droptail 1 b 0.2",
            "queue droptail 2 a 0.9");
  }

  @Test
  void theLatexTableCompilesAloneAndInAnArticleWithHostileNames() throws Exception {
    String[] names = {
      "\\input{/none}%",
      "a_b&c#$^~{}",
      "]<|>\"--`!`",
      "éçñ模😀",
      "exec:" + "long/".repeat(35),
      "^^5cbye"
    };
    StoredStudy study = study(names);
    for (int s = 1; s <= 6; s++) {
      study.add("s" + s, Map.of(), rates(s), rates(2), rates(3), rates(4), rates(5), UNSUPPORTED);
    }
    rank(study);
    Files.writeString(
        directory.resolve("paper.tex"),
        """
        \\documentclass{article}\\setlength{\\textwidth}{7in}\\setlength{\\oddsidemargin}{-0.3in}
        \\begin{document}\\begin{table*}\\input{ranking}\\caption{Mine}\\end{table*}After\\end{document}
        """);
    for (String file : List.of("ranking", "paper")) {
      assertThat(
              Tool.run(directory, "pdflatex", "-no-shell-escape", "-halt-on-error", file + ".tex"))
          .doesNotContain("Overfull");
      assertThat(Tool.run(directory, "pdftotext", "-enc", "UTF-8", "-layout", file + ".pdf", "-"))
          .contains(
              "\\input{/none}%", "b&c#$", "]<|>\"--", "[U+6A21]", "5cbye", "2.000 [2.000, 2.000]");
    }
    assertThat(Tool.run(directory, "pdftotext", "paper.pdf", "-")).contains("Mine", "After");
  }
}
