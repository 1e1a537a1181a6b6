package org.flowtruth.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.CsvTable;
import org.flowtruth.report.draw.Look;
import org.flowtruth.report.draw.Page;
import org.flowtruth.report.draw.Width;
import org.flowtruth.report.figure.FigureKind;
import org.flowtruth.report.figure.Selection;
import org.flowtruth.study.Workbench;
import org.flowtruth.study.results.StudyResults;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Figures as an author makes them their own. */
class AuthorStyleTest {
  @TempDir Path directory;

  private Path study(String name, double... errors) {
    StoredStudy study =
        new StoredStudy(directory.resolve(name), name, List.of("lv08", "lv08:beta=0.9"));
    for (int s = 0; s < errors.length; s++) {
      study.add("s" + s, Map.of(), StoredStudy.rates(s), StoredStudy.rates(errors[s]));
    }
    return study.finish();
  }

  private static Page ranking(Path study, Look look) {
    return new StudyReport(StudyResults.open(study), Selection.EVERYTHING, look)
        .namedFigures().stream()
            .filter(named -> named.kind() == FigureKind.RANKING)
            .findFirst()
            .orElseThrow()
            .figure()
            .draw(Width.ONE_COLUMN);
  }

  @Test
  void aStyleFileKeptWithTheStudyAndOptionsBothApply() {
    Path study = study("a", 0.5, 0.7);
    new Workbench(study)
        .write(
            "style.json",
            "{'format': 1, 'labels': {'lv08': 'SimGrid'}, 'colors': {'lv08': '#123456'}, 'columnWidth': '3in',"
                + " 'figures': {'ranking': {'axes': {'mean_log_err': {'title': 'Error', 'max': 40}}}}}");
    Page page = ranking(study, StudyReport.keptLook(study).with("font=serif"));
    assertThat(page.width()).isEqualTo(216);
    assertThat(page.texts())
        .extracting(Page.Text::text)
        .contains("SimGrid", "lv08:beta=0.9", "Error", "40")
        .doesNotContain("lv08");
    assertThat(page.svg())
        .contains("#123456", "Liberation Serif")
        .doesNotContain("Liberation Sans");
    assertThat(
            ranking(
                    study,
                    Look.DEFAULT
                        .with("labels.lv08:beta=0.9=Tuned")
                        .with("axes.mean_log_err.scale=log"))
                .texts())
        .extracting(Page.Text::text)
        .contains("Tuned", "lv08");
  }

  @Test
  void theOrderIsTheAuthorsAndAChoiceWithoutEffectIsToldOf() {
    Path study = study("a", 0.5, 0.7);
    Cli run =
        Cli.run(
            "plot",
            study,
            "--formats",
            "csv",
            "--style",
            "order=lv08:beta=0.9,lv08",
            "--style",
            "axes.mean_log_er.max=1");
    assertThat(
            CsvTable.read(study.resolve("figures/error-cdf.csv"), "series")
                .rows()
                .get(0)
                .text("series"))
        .isEqualTo("lv08:beta=0.9");
    assertThat(run.err())
        .contains("\"mean_log_er\" changes nothing here; did you mean \"mean_log_err\"");
  }

  @ParameterizedTest
  @CsvSource({
    "font=comic,serif",
    "colors.lv08=blue,no colour",
    "columnWidth=3,no length",
    "fnot=serif,did you mean",
    "missing.json,no such file"
  })
  void aWrongChoiceIsRefused(String choice, String message) {
    Cli run = Cli.run("plot", study("a", 1), "--style", choice);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void studiesSideBySideGiveEachModelsPairedDifference() {
    Path before = study("before", 1, 2, 3, 4, 5, 6);
    Path after = study("after", 0.75, 1.75, 2.75, 3.75, 4.75, 5.75, 9);
    Cli run =
        Cli.run("plot", before, after, "--out", directory.resolve("both"), "--formats", "csv");
    String[] columns = {"model", "other", "measure", "scenarios", "difference", "separated"};
    assertThat(Cells.of(CsvTable.read(directory.resolve("both/difference.csv"), columns), columns))
        .contains(
            "lv08 (after) lv08 (before) mean_log_err 6 0 false",
            "lv08:beta=0.9 (after) lv08:beta=0.9 (before) mean_log_err 6 -0.25 true");
    assertThat(run.out()).contains("figures/difference.csv", "figures/sorted-error.csv");
    assertThat(Cli.run("plot", before, after).err()).contains("--out");
  }

  @Test
  void everyChartCompilesInATwoColumnArticle() throws Exception {
    new MadeUpStudy("_%#", 3, 120).write(directory, List.of("lv08", "my_model:k={1}"), 3).finish();
    StringBuilder paper =
        new StringBuilder(
            "\\documentclass[twocolumn]{article}\\usepackage[margin=0.75in]{geometry}\\usepackage{pgfplots}\\begin{document}\n");
    List<String> files =
        Cli.run("plot", directory, "--formats", "tex")
            .out()
            .lines()
            .filter(file -> file.contains("figures/"))
            .toList();
    for (String file : files) {
      String environment = file.endsWith("-1col.tex") ? "figure" : "figure*";
      paper.append(
          "\\begin{"
              + environment
              + "}[p]\\input{figures/"
              + Path.of(file).getFileName()
              + "}\\end{"
              + environment
              + "}\\clearpage\n");
    }
    Files.writeString(directory.resolve("paper.tex"), paper + "\\end{document}\n");
    assertThat(files).hasSize(2 * 12);
    assertThat(Tool.run(directory, "pdflatex", "-no-shell-escape", "-halt-on-error", "paper.tex"))
        .doesNotContain("Overfull", "too large");
    assertThat(Tool.run(directory, "pdftotext", "paper.pdf", "-"))
        .contains("MeanLogErr", "Slowdown", "model:k={1}");
  }
}
