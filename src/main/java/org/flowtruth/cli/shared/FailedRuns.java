package org.flowtruth.cli.shared;

import java.io.PrintWriter;
import java.util.List;
import org.flowtruth.format.Phrases;

/** Ends a command that went on past failed ns-3 runs: its result stands, but may not repeat. */
public final class FailedRuns {
  private FailedRuns() {}

  public static int exitCode(List<String> failures, PrintWriter err) {
    if (failures.isEmpty()) {
      return ExitCode.DONE;
    }
    err.println(
        "flowtruth: ns-3 failed on "
            + Phrases.count(failures.size(), "scenario")
            + ", which the result leaves out; the first: "
            + failures.get(0));
    return ExitCode.RUN_FAILED;
  }
}
