package org.flowtruth.cli.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.Ns3Options;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.shared.TableFormat;
import org.flowtruth.cli.shared.TerminalProgress;
import org.flowtruth.engine.RunException;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.install.Ns3Catalogue;
import org.flowtruth.ns3.install.Ns3Installation;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.ns3.tuned.Ns3Source;
import org.flowtruth.ns3.tuned.TunedBuild;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
    name = "ns3",
    description = "Build a faster or newer ns-3, or list those that can be used.",
    subcommands = {Ns3Command.Build.class, Ns3Command.Listing.class},
    footer = {"", "Example:", "  flowtruth ns3 build ns-3.48.tar.bz2"})
public final class Ns3Command extends Subcommand {
  @Override
  public Integer call() {
    throw new ParameterException(spec.commandLine(), "say ns3 build SOURCE, or ns3 list");
  }

  @Command(
      name = "build",
      description =
          "Build an ns-3 that is tuned for flowtruth, into the cache, and print its name. After"
              + " an interrupt the same command resumes.",
      footer = {"", "Example:", "  flowtruth ns3 build ns-3.48.tar.bz2"})
  static final class Build extends Subcommand {
    @Parameters(paramLabel = "SOURCE", description = "A release's tarball or source tree.")
    Path source;

    @Option(
        names = "--jobs",
        paramLabel = "N",
        description = "How many compilers run at once (default: one for each core).")
    @Nullable Integer jobs;

    @Override
    public Integer call() {
      try (TerminalProgress progress = new TerminalProgress(err())) {
        Ns3Settings defaults = Ns3Settings.defaults().withNotices(progress::note);
        Ns3Settings settings = jobs == null ? defaults : defaults.withJobs(jobs);
        Ns3Installation ns3 = new TunedBuild(new Ns3Source(source), settings, progress).run();
        progress.clear();
        Ns3Worker.locate(settings.withPrefix(ns3.prefix())).binary();
        out().println(Ns3Catalogue.of(settings).nameOf(ns3));
      }
      return ExitCode.DONE;
    }
  }

  @Command(
      name = "list",
      description = "List the ns-3s that can be used, and which is the default.",
      footer = {"", "Example:", "  flowtruth ns3 list"})
  static final class Listing extends Subcommand {
    @Mixin Ns3Options options;

    @Option(
        names = "--format",
        paramLabel = "FORMAT",
        description = "table (the default), csv or json.")
    TableFormat format = TableFormat.TABLE;

    @Override
    public Integer call() {
      Ns3Settings settings = options.settings(err());
      Ns3Catalogue catalogue = Ns3Catalogue.of(settings);
      Ns3Installation usual = usual(settings);
      List<List<@Nullable Object>> rows = new ArrayList<>();
      for (Ns3Installation ns3 : catalogue.all()) {
        rows.add(
            List.of(
                catalogue.nameOf(ns3),
                ns3.isTuned() ? "tuned" : "ordinary",
                ns3.equals(usual) ? "default" : "",
                ns3.prefix().toString()));
      }
      format.print(List.of("name", "build", "role", "prefix"), rows, out());
      catalogue.refusals().forEach(refusal -> err().println("warning: " + refusal));
      return ExitCode.DONE;
    }

    private @Nullable Ns3Installation usual(Ns3Settings settings) {
      try {
        return Ns3Installation.find(settings.prefix());
      } catch (RunException e) {
        err().println("warning: there is no default: " + e.getMessage());
        return null;
      }
    }
  }
}
