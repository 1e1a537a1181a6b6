package org.flowtruth.cli.setup;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.format.TextFiles;
import org.flowtruth.scenario.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "schema",
    description = "Print the JSON Schema of a kind of file, for editors and validators.",
    footer = {"", "Example:", "  flowtruth schema scenario > scenario.schema.json"})
public final class SchemaCommand extends Subcommand {
  enum Kind {
    SCENARIO,
    STUDY,
    SPACE
  }

  @Parameters(paramLabel = "KIND", description = "scenario, study or space.")
  Kind kind;

  @Override
  public Integer call() throws IOException {
    try (InputStream in =
        SchemaCommand.class.getResourceAsStream("/schemas/" + Spelling.of(kind) + ".schema.json")) {
      out().print(TextFiles.decode(Objects.requireNonNull(in).readAllBytes()));
    }
    return ExitCode.DONE;
  }
}
