package org.flowtruth.cli.scenario;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.generate.GeneratedScenario;
import org.flowtruth.generate.Generator;
import org.flowtruth.generate.GeneratorParameter;
import org.flowtruth.generate.Generators;
import org.flowtruth.generate.Sweep;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Generate scenarios from a seed. Without a name, list the generators.",
    footer = {
      "",
      "Example:",
      "  flowtruth generate tiers flows=20 bandwidth=2Mbps..8Mbps queue.type=red --seed 7"
    })
public final class GenerateCommand extends Subcommand {
  private static final int MAX_FILES = 1_000_000;

  @Parameters(index = "0", arity = "0..1", paramLabel = "NAME", description = "A generator.")
  @Nullable String name;

  @Parameters(index = "1..*", paramLabel = "KEY=VALUE", description = "Its parameters.")
  List<String> assignments = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "The first seed (default: 1).")
  long seed = 1;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Scenarios, of consecutive seeds (default: 1).")
  int count = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write NAME-SEED.json files here, and print their paths.")
  @Nullable Path directory;

  @Override
  public Integer call() throws IOException {
    if (name == null) {
      if (directory != null || count != 1) {
        throw new InputException("generate", "no generator is named", "run it alone for a list");
      }
      Generators.all().forEach(g -> list(g.name() + ": " + g.summary(), g.parameters()));
      list("Every generator also takes:", Generator.COMMON_PARAMETERS);
      return ExitCode.DONE;
    }
    if (count < 1 || count > MAX_FILES) {
      throw new InputException("--count", count + " is out of range", "use 1 to " + MAX_FILES);
    }
    if (count > 1 && directory == null) {
      throw new InputException("--count", "several scenarios need a directory", "add --out DIR");
    }
    Sweep sweep = Generators.generate(name, assignments, seed, count);
    sweep.idleSettings().forEach(message -> err().println("warning: " + message));
    for (GeneratedScenario generated : sweep) {
      Scenario scenario = generated.scenario();
      generated
          .notes()
          .forEach(
              note -> err().println("note: " + (count > 1 ? scenario.name() + ": " : "") + note));
      if (directory == null) {
        ScenarioWriter.BRIEF.write(scenario, out());
      } else {
        Path file = directory.resolve(scenario.name() + ".json");
        ScenarioWriter.BRIEF.write(scenario, file);
        out().println(file);
      }
    }
    return ExitCode.DONE;
  }

  private void list(String title, List<GeneratorParameter> parameters) {
    out().println(title);
    for (GeneratorParameter parameter : parameters) {
      String json = parameter.defaultJson();
      String value = json.startsWith("\"") ? json.replace("\"", "") : json.replace(" ", "");
      String setting = parameter.name() + (value.isEmpty() ? "" : "=" + value);
      out().printf(Locale.ROOT, "  %-27s %s%n", setting, parameter.description());
    }
    out().println();
  }
}
