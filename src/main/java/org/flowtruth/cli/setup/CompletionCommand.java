package org.flowtruth.cli.setup;

import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh.",
    footer = {"", "Example:", "  source <(flowtruth completion)"})
public final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    out().print(AutoComplete.bash("flowtruth", spec.root().commandLine()));
    return ExitCode.DONE;
  }
}
