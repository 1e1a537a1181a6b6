package org.flowtruth.study.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowtruth.analysis.score.Criterion;
import org.flowtruth.truth.EngineChoice;
import org.flowtruth.truth.Replications;

/**
 * What a study's models are held against, and how.
 *
 * @param seed of the models, and of each scenario's first replication
 */
public record Judging(
    long seed,
    Replications replications,
    List<EngineChoice> against,
    Optional<Audit> audit,
    Criterion criterion) {
  public Judging {
    criterion = criterion.withLooks(replications.looks());
  }

  /** The truths, and last the auditor, unless it runs everything anyway. */
  public List<EngineChoice> engines() {
    return Stream.concat(
            against.stream(),
            audit
                .map(Audit::engine)
                .filter(
                    auditor -> against.stream().noneMatch(one -> one.name().equals(auditor.name())))
                .stream())
        .toList();
  }
}
