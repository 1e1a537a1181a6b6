package org.flowtruth.cli.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.flowtruth.analysis.ranking.ErrorLimit;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.Ns3Options;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.shared.TerminalProgress;
import org.flowtruth.format.Phrases;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.report.StudyReport;
import org.flowtruth.report.table.RankingReport;
import org.flowtruth.scenario.InputException;
import org.flowtruth.study.OutputDirectory;
import org.flowtruth.study.StudyDigest;
import org.flowtruth.study.StudyRunner;
import org.flowtruth.study.plan.Plan;
import org.flowtruth.study.results.StudyResults;
import org.flowtruth.truth.Ns3Truth;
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
      "Hold models against ns-3 on many scenarios; write tables and figures, and print a ranking.",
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
      description = "Where ns-3's runs are kept; studies may share it (default: store/ in --out).")
  @Nullable Path store;

  @Option(names = "--dry-run", description = "Only check the study, and estimate its time.")
  boolean dryRun;

  @Option(
      names = "--fail-above",
      paramLabel = "X",
      description = "Exit 3 if a model's mean MeanLogErr is above X, or it has none.")
  @Nullable Double failAbove;

  @Option(names = "--no-figures", description = "Write no figures and no report.html.")
  boolean noFigures;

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
    try (TerminalProgress progress = new TerminalProgress(err())) {
      Plan plan = Plan.of(studyOptions.read(), ns3.jobs(), progress);
      if (dryRun || directory == null) {
        forecast(plan, ns3, slurm.isEmpty(), progress);
        return ExitCode.DONE;
      }
      try (OutputDirectory output = OutputDirectory.claim(directory, plan.study(), progress)) {
        StudyRunner runner = new StudyRunner(plan, output, ns3.jobs(), progress);
        StudyDigest digest;
        if (!plan.needsNs3()) {
          digest = runner.runWithoutNs3(commandLine());
        } else if (slurm.isPresent()) {
          SlurmExecutor executor = new SlurmExecutor(slurm.get(), directory, progress);
          CancelOffer offer = new CancelOffer(executor, progress, err());
          try (offer;
              TruthEngine engine = new Ns3Truth(ns3)) {
            digest = runner.run(engine, executor, store(directory), commandLine());
          }
        } else {
          try (TruthEngine engine = new Ns3Truth(ns3)) {
            digest =
                runner.run(engine, new LocalExecutor(ns3.jobs()), store(directory), commandLine());
          }
        }
        progress.clear();
        return conclude(digest, limit, directory);
      }
    }
  }

  private Path store(Path out) {
    return store == null ? OutputDirectory.defaultStore(out) : store;
  }

  private int conclude(StudyDigest digest, @Nullable ErrorLimit limit, Path out) {
    if (noFigures) {
      StudyReport.remove(out);
    }
    RankingReport ranking =
        noFigures ? RankingReport.of(StudyResults.open(out)) : StudyReport.write(out);
    out().println(ranking.text().stripTrailing());
    out().flush();
    err().println("tables: " + out.resolve("summary.csv") + ", with flows.csv and links.csv");
    if (!noFigures) {
      err().println("figures: " + out.resolve("figures"));
      err().println("report: " + out.resolve("report.html"));
    }
    digest.setbacks().forEach(err()::println);
    boolean passes = limit == null || digest.passes(limit, err()::println);
    if (digest.anyFailed()) {
      return ExitCode.RUN_FAILED;
    }
    return passes ? ExitCode.DONE : ExitCode.ABOVE_THRESHOLD;
  }

  private void forecast(Plan plan, Ns3Settings ns3, boolean local, TerminalProgress progress) {
    TimeForecast forecast = new TimeForecast(0, List.of());
    if (plan.needsNs3()) {
      try (TruthEngine engine = new Ns3Truth(ns3)) {
        Path runs =
            directory == null
                ? Objects.requireNonNullElse(store, Path.of("/dev/null"))
                : store(directory);
        forecast = TimeForecast.of(plan.replicator(engine, runs, progress));
      }
    }
    progress.clear();
    List<Double> seconds = forecast.seconds();
    out().println("scenarios: " + plan.size());
    out()
        .println("ns-3 runs: " + seconds.size() + " to simulate, " + forecast.stored() + " stored");
    if (seconds.isEmpty()) {
      return;
    }
    out().println("longest run: " + Phrases.duration(seconds.get(0)));
    out().println("on one core: " + Phrases.duration(forecast.totalSeconds()));
    int cores = Math.min(ns3.jobs(), Runtime.getRuntime().availableProcessors());
    if (local && cores > 1) {
      out().println("on " + cores + " cores: " + Phrases.duration(forecast.wallSeconds(cores)));
    }
    if (plan.study().replications().isAdaptive()) {
      out().println("more runs follow where the truth misses the tolerance");
    }
  }

  /** This command, as a shell would take it. */
  private String commandLine() {
    return spec.root().commandLine().getParseResult().originalArgs().stream()
        .map(
            word -> word.matches("[\\w./:=,+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "flowtruth ", ""));
  }
}
