package org.flowtruth.cli.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.flowtruth.analysis.score.ErrorLimit;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.Ns3Options;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.shared.TerminalProgress;
import org.flowtruth.format.Phrases;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.report.StudyReport;
import org.flowtruth.report.draw.Look;
import org.flowtruth.report.figure.Selection;
import org.flowtruth.scenario.InputException;
import org.flowtruth.study.OutputDirectory;
import org.flowtruth.study.StudyDigest;
import org.flowtruth.study.StudyRunner;
import org.flowtruth.study.plan.Plan;
import org.flowtruth.study.plan.Study;
import org.flowtruth.study.results.StudyResults;
import org.flowtruth.study.results.Tables;
import org.flowtruth.truth.OpenEngines;
import org.flowtruth.truth.TruthEngine;
import org.flowtruth.truth.cost.TimeForecast;
import org.flowtruth.truth.local.LocalExecutor;
import org.flowtruth.truth.slurm.SlurmExecutor;
import org.flowtruth.truth.slurm.SlurmSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "study",
    description = {
      "Hold models against the truth on many scenarios; print verdicts, write tables and figures.",
      "Run again, it simulates only what is missing."
    },
    footer = {"", "Example:", "  flowtruth study examples/sweep.study.json --out out/sweep"})
public final class StudyCommand extends Subcommand {
  @Mixin StudyOptions studyOptions;

  @Option(names = "--out", paramLabel = "DIR", description = "Where the results go.")
  @Nullable Path directory;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description =
          "Where the truth's runs are kept; studies may share it (default: store/ in --out).")
  @Nullable Path store;

  @Option(names = "--dry-run", description = "Only check the study, and estimate its time.")
  boolean dryRun;

  @Option(
      names = "--fail-above",
      paramLabel = "X",
      description = "Exit 3 if a model's mean error, by --metric, is above X, or it has none.")
  @Nullable Double failAbove;

  @Option(names = "--no-figures", description = "Write no figures and no report.html.")
  boolean noFigures;

  @Mixin StyleOptions style;
  @Mixin Ns3Options ns3Options;
  @Mixin SlurmOptions slurmOptions;

  @Override
  public Integer call() {
    ErrorLimit limit = failAbove == null ? null : new ErrorLimit(failAbove);
    if (directory == null && !dryRun) {
      throw new InputException(
          "--out", "the option is missing", "name a directory for the results");
    }
    Ns3Settings ns3 = ns3Options.settings(err());
    Optional<SlurmSettings> slurm = slurmOptions.settings();
    if (slurm.isPresent() && (ns3Options.wallLimit != null || ns3Options.stallLimit != null)) {
      throw new InputException(
          "--executor slurm",
          "--run-timeout and --stall-timeout do not reach the cluster",
          "limit a task with --sbatch=--time=HH:MM:SS");
    }
    Study study = studyOptions.read();
    Look look =
        style.over(
            study
                .style()
                .map(Look.DEFAULT::with)
                .orElseGet(
                    () -> directory == null ? Look.DEFAULT : StudyReport.keptLook(directory)));
    try (TerminalProgress progress = new TerminalProgress(err())) {
      Plan plan = Plan.of(study, ns3.jobs(), progress);
      try (OpenEngines engines = new OpenEngines(plan.engines(), ns3)) {
        if (dryRun || directory == null) {
          forecast(plan, engines.all(), slurm.isEmpty() ? ns3.jobs() : 1, progress);
          return ExitCode.DONE;
        }
        try (OutputDirectory output = OutputDirectory.claim(directory, study, progress)) {
          StudyRunner runner = new StudyRunner(plan, output, ns3.jobs(), progress);
          StudyDigest digest;
          if (slurm.isPresent() && !engines.all().isEmpty()) {
            SlurmExecutor executor = new SlurmExecutor(slurm.get(), directory, progress);
            CancelOffer offer = new CancelOffer(executor, progress, err());
            try (offer) {
              digest = runner.run(engines.all(), executor, store(directory), commandLine());
            }
          } else {
            digest =
                runner.run(
                    engines.all(), new LocalExecutor(ns3.jobs()), store(directory), commandLine());
          }
          progress.clear();
          return conclude(digest, limit, look, directory);
        }
      }
    }
  }

  private Path store(Path out) {
    return store == null ? OutputDirectory.defaultStore(out) : store;
  }

  private int conclude(StudyDigest digest, @Nullable ErrorLimit limit, Look look, Path out) {
    StudyReport.remove(out);
    StudyReport.keep(look, out);
    StudyReport report = new StudyReport(StudyResults.open(out), Selection.EVERYTHING, look);
    out().println(report.text().stripTrailing());
    out().flush();
    List<String> others =
        Tables.ALL.stream().skip(1).filter(name -> Files.exists(out.resolve(name))).toList();
    err().println("tables: " + out.resolve(Tables.SUMMARY) + ", with " + String.join(", ", others));
    if (!noFigures) {
      Optional<Path> slowdown =
          report.writeInto(out).stream().filter(file -> file.endsWith("slowdown.pdf")).findFirst();
      err()
          .println(
              "figures: "
                  + out.resolve("figures")
                  + slowdown.map(file -> ", such as " + file).orElse(""));
      err().println("report: " + out.resolve("report.html"));
      report.unusedStyle().forEach(message -> err().println("warning: " + message));
    }
    digest.setbacks().forEach(err()::println);
    boolean passes = limit == null || report.passes(limit, err()::println);
    if (digest.anyFailed()) {
      return ExitCode.RUN_FAILED;
    }
    return passes ? ExitCode.DONE : ExitCode.ABOVE_THRESHOLD;
  }

  private void forecast(Plan plan, List<TruthEngine> engines, int jobs, TerminalProgress progress) {
    Path runs =
        directory == null
            ? Objects.requireNonNullElse(store, Path.of("/dev/null"))
            : store(directory);
    List<String> lines = new ArrayList<>(List.of("scenarios: " + plan.size()));
    TimeForecast all = new TimeForecast(0, List.of());
    for (int truth = 0; truth < engines.size(); truth++) {
      TimeForecast own =
          TimeForecast.of(plan.replicator(truth, engines.get(truth), runs, progress));
      lines.add(
          engines.get(truth).title()
              + " runs: "
              + own.seconds().size()
              + " to simulate, "
              + own.stored()
              + " stored");
      all = all.plus(own);
    }
    progress.clear();
    lines.forEach(out()::println);
    if (engines.isEmpty()) {
      out().println("ns-3 runs: 0 to simulate, 0 stored");
    }
    if (all.seconds().isEmpty()) {
      return;
    }
    out().println("longest run: " + Phrases.duration(all.seconds().get(0)));
    out().println("on one core: " + Phrases.duration(all.totalSeconds()));
    int cores = Math.min(jobs, Runtime.getRuntime().availableProcessors());
    if (cores > 1) {
      out().println("on " + cores + " cores: " + Phrases.duration(all.wallSeconds(cores)));
    }
    if (plan.study().judging().replications().isAdaptive()) {
      out().println("more runs follow where the truth misses the tolerance, or a verdict is open");
    }
  }

  /** This command, as a shell would take it. */
  private String commandLine() {
    return "flowtruth "
        + Phrases.shellWords(spec.root().commandLine().getParseResult().originalArgs());
  }
}
