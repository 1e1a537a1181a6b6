package org.flowtruth.truth.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.flowtruth.engine.Outcome;
import org.flowtruth.truth.Run;

/** Answers a run with its key, unless that is {@code crash} or {@code cancel}. */
final class CopyingProgram implements NodeProgram {
  private static final String SCRIPT =
      """
      #!/bin/sh
      case $(cat "$2") in
        crash) echo 'no such node' >&2; exit 9 ;;
        cancel) kill -TERM $$ ;;
        *) cp "$2" "$3" ;;
      esac
      """;

  @Override
  public void install(Path directory) throws IOException {
    Files.setPosixFilePermissions(
        Files.writeString(directory.resolve(WORKER), SCRIPT),
        PosixFilePermissions.fromString("rwx------"));
  }

  @Override
  public String request(Run run) {
    return run.key();
  }

  @Override
  public Outcome parse(Run run, String result) {
    return Outcome.unsupported(result);
  }
}
