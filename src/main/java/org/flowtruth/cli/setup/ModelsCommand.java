package org.flowtruth.cli.setup;

import java.util.Collection;
import java.util.List;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.engine.ModelProvider;
import org.flowtruth.engine.Parameter;
import org.flowtruth.format.Numbers;
import org.flowtruth.model.ModelCatalog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "models",
    description = "List the models, with their parameters, papers and limits.",
    footer = {"", "Example:", "  flowtruth models lv08-cross"})
public final class ModelsCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "NAME", description = "Show this model alone.")
  @Nullable String name;

  @Mixin ModelOptions models;

  @Override
  public Integer call() {
    ModelCatalog catalog = models.catalog();
    Collection<ModelProvider> shown =
        name == null ? catalog.providers() : List.of(catalog.provider(name));
    for (ModelProvider model : shown) {
      out().println(model.name() + ": " + model.summary());
      field("paper", model.paper());
      field("limits", model.limits());
      for (Parameter parameter : model.parameters()) {
        field(
            parameter.name() + "=" + parameter.defaultText(),
            parameter.meaning() + " (" + values(parameter) + ")");
      }
      out().println();
    }
    return ExitCode.DONE;
  }

  private void field(String label, String text) {
    if (!text.isEmpty()) {
      out().println("  " + label + ": " + text);
    }
  }

  private static String values(Parameter parameter) {
    return parameter instanceof Parameter.Real real
        ? Numbers.exact(real.min()) + " to " + Numbers.exact(real.max())
        : String.join(", ", ((Parameter.Choice) parameter).words());
  }
}
