package org.flowtruth.study.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowtruth.model.Model;
import org.flowtruth.study.filter.Filter;
import org.flowtruth.study.results.Manifest;
import org.flowtruth.truth.Replications;

/**
 * A study file, with the command line's changes. Its scenarios are checked by {@link Plan}.
 *
 * @param seed of the models, and of each scenario's first replication
 */
public record Study(
    String name,
    String description,
    long seed,
    Replications replications,
    List<Model> models,
    Optional<Filter> filter,
    Cases cases) {
  /** The rows of each scenario in the tables: the models, then the files of predictions. */
  public List<Manifest.ModelName> modelNames() {
    return Stream.concat(
            models.stream().map(model -> new Manifest.ModelName(model.label(), model.resolved())),
            cases.predictedLabels().stream()
                .map(label -> new Manifest.ModelName(label, "predictions from CSV files")))
        .toList();
  }
}
