package org.flowtruth.cli.shared;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Time;
import picocli.CommandLine.Option;

/** The options of every command that takes a model. */
public final class ModelOptions {
  @Option(
      names = "--model-jar",
      paramLabel = "JAR",
      description = "A jar with models of your own; may be repeated.")
  List<Path> jars = new ArrayList<>();

  @Option(
      names = "--exec-timeout",
      paramLabel = "TIME",
      description = "The time limit of an exec: model for one scenario (default: 60s).")
  Time execLimit = new Time(60);

  public ModelCatalog catalog() {
    if (!(execLimit.seconds() > 0)) {
      throw new InputException(
          "--exec-timeout", execLimit + " is not positive", "give a time such as 60s");
    }
    return new ModelCatalog(jars, execLimit);
  }
}
