package org.flowtruth.cli.shared;

import java.util.ArrayList;
import java.util.List;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.InputException;
import org.flowtruth.truth.EngineChoice;
import picocli.CommandLine.Option;

/** The option that names the truths. */
public final class AgainstOptions {
  @Option(
      names = "--against",
      split = ",",
      paramLabel = "E",
      description = "The engines that serve as the truth: ns3, ns3@VERSION, lean or a model.")
  List<String> engines = new ArrayList<>();

  public boolean isGiven() {
    return !engines.isEmpty();
  }

  /** The engines that were named, or else the command's usual ones. */
  public List<EngineChoice> choices(ModelCatalog catalog, List<String> usual) {
    try {
      return EngineChoice.checked(
          (isGiven() ? engines : usual)
              .stream().map(text -> EngineChoice.of(text, catalog::resolve)).toList());
    } catch (InputException e) {
      throw e.within("--against");
    }
  }
}
