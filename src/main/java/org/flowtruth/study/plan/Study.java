package org.flowtruth.study.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowtruth.model.Model;
import org.flowtruth.study.filter.Filter;
import org.flowtruth.study.results.Manifest;

/**
 * A study file, with the command line's changes. Its scenarios are checked by {@link Plan}.
 *
 * @param style the file that says how its figures look, if it names one
 */
public record Study(
    String name,
    String description,
    Judging judging,
    List<Model> models,
    Optional<Filter> filter,
    Cases cases,
    Optional<Path> style) {
  /** The rows of each scenario in the tables: the models, then the files of predictions. */
  public List<Manifest.ModelName> modelNames() {
    return Stream.concat(
            models.stream().map(model -> new Manifest.ModelName(model.label(), model.resolved())),
            cases.predictedLabels().stream()
                .map(label -> new Manifest.ModelName(label, Manifest.ModelName.OF_TABLES)))
        .toList();
  }
}
