package org.flowtruth.cli.shared;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.flowtruth.engine.Warning;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share: {@code --help}, data to {@link #out}, all else to {@link #err}. */
public abstract class Subcommand implements Callable<Integer> {
  @Spec protected CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  protected final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  protected final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  protected final void warn(String engine, List<Warning> warnings) {
    warnings.forEach(warning -> err().println("warning: " + engine + ": " + warning));
  }
}
