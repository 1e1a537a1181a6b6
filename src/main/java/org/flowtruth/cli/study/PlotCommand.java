package org.flowtruth.cli.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.flowtruth.cli.shared.CriterionOptions;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.report.SideBySide;
import org.flowtruth.report.StudyReport;
import org.flowtruth.report.draw.ImageFormat;
import org.flowtruth.report.draw.Look;
import org.flowtruth.report.draw.Width;
import org.flowtruth.report.figure.FigureKind;
import org.flowtruth.report.figure.Selection;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.study.results.StudyResults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plot",
    description = {
      "Draw a finished study's figures from its stored results, and print the files' names.",
      "Without options, also write its ranking tables and report.html again.",
      "Several studies are set side by side, with each model's paired difference."
    },
    footer = {
      "",
      "Example:",
      "  flowtruth plot out/demo --figure sorted-error --width 1 --formats pdf"
    })
public final class PlotCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", arity = "1..*", description = "The --out directory of a study.")
  List<Path> directories = new ArrayList<>();

  @Option(
      names = "--figure",
      split = ",",
      paramLabel = "NAME",
      description =
          "sorted-error, ranking, error-cdf, predicted-measured, window-limited, sweep, load, difference, slowdown, slowdown-tail,"
              + " completions, topology, rate or dynamics (default: all that apply).")
  List<String> figures = new ArrayList<>();

  @Option(
      names = "--models",
      split = ",",
      paramLabel = "M",
      description = "Some of the study's models, as it labels them (default: all).")
  List<String> models = new ArrayList<>();

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description = "For slowdown, completions, topology, rate and dynamics (default: the worst).")
  @Nullable String scenario;

  @Option(
      names = "--flow",
      paramLabel = "ID",
      description = "For topology, rate and dynamics (default: the scenario's worst).")
  @Nullable String flow;

  @Option(
      names = "--link",
      paramLabel = "'A->B'",
      description = "The queue in dynamics (default: the longest on the flow's path).")
  @Nullable String link;

  @Option(
      names = "--parameter",
      paramLabel = "NAME",
      description = "For sweep (default: each swept parameter).")
  @Nullable String parameter;

  @Option(
      names = "--sort-by",
      paramLabel = "M",
      description =
          "The model that orders sorted-error, or \"own\" to sort each curve by itself"
              + " (default: the first of up to three models, otherwise own).")
  @Nullable String sortBy;

  @Option(
      names = "--width",
      split = ",",
      paramLabel = "COLUMNS",
      description = "1 (3.33 in) or 2 (7 in) (default: both).")
  List<Integer> columns = new ArrayList<>();

  @Option(
      names = "--formats",
      split = ",",
      paramLabel = "F",
      description = "pdf, svg, png, csv (the default: these four) or tex, for pgfplots.")
  List<String> formats = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "OUT",
      description = "Write under this directory instead of DIR; figures go to OUT/figures.")
  @Nullable Path directory;

  @Mixin CriterionOptions criterion;
  @Mixin StyleOptions style;

  @Override
  public Integer call() {
    Selection selection =
        new Selection(
            parse("--figure", FigureKind.class, figures),
            models,
            scenario,
            flow,
            link,
            parameter,
            sortBy,
            widths(),
            parse("--formats", ImageFormat.class, formats));
    List<StudyResults> studies =
        directories.stream()
            .map(StudyResults::open)
            .map(study -> study.judgedBy(criterion.over(study.criterion())))
            .toList();
    Look look = style.over(StudyReport.keptLook(directories.get(0)));
    if (studies.size() == 1) {
      StudyReport report = new StudyReport(studies.get(0), selection, look);
      report.writeInto(directory == null ? directories.get(0) : directory).forEach(out()::println);
      report.unusedStyle().forEach(message -> err().println("warning: " + message));
      return ExitCode.DONE;
    }
    if (directory == null || Files.exists(directory.resolve(StudyResults.MANIFEST))) {
      throw new InputException(
          "--out",
          "figures of several studies belong to none of them",
          "name a directory of their own");
    }
    SideBySide both = new SideBySide(studies, selection, look);
    both.writeInto(directory).forEach(out()::println);
    err().print(both.text());
    return ExitCode.DONE;
  }

  private Set<Width> widths() {
    Set<Width> widths = EnumSet.noneOf(Width.class);
    for (int count : columns) {
      if (count != 1 && count != 2) {
        throw new InputException("--width", count + " columns", "use 1 or 2");
      }
      widths.add(count == 1 ? Width.ONE_COLUMN : Width.TWO_COLUMNS);
    }
    return widths;
  }

  private static <E extends Enum<E>> Set<E> parse(
      String option, Class<E> type, List<String> words) {
    Set<E> chosen = EnumSet.noneOf(type);
    try {
      words.forEach(word -> chosen.add(Spelling.parse(type, word)));
    } catch (InputException e) {
      throw e.at(option);
    }
    return chosen;
  }
}
