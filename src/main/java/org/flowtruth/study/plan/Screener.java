package org.flowtruth.study.plan;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.study.filter.Judgement;
import org.flowtruth.study.results.FileStems;
import org.flowtruth.task.InOrder;
import org.flowtruth.task.Progress;
import org.jspecify.annotations.Nullable;

/** Makes each scenario of a study once, and so checks it, and passes on those that are kept. */
public final class Screener {
  private record Screened<T>(int index, Case made, @Nullable Judgement verdict, @Nullable T kept) {}

  private Screener() {}

  /** Screens a study that has a filter; the kept scenarios go to a directory, if one is given. */
  public static Screening screen(
      Study study, @Nullable Path directory, int threads, Progress progress) {
    FileStems stems = new FileStems();
    return forEachKept(
            study,
            threads,
            progress,
            (index, kept) -> kept.scenario(),
            scenario -> {
              if (directory != null) {
                Path file = directory.resolve(stems.next(scenario.name()) + ".json");
                ScenarioWriter.BRIEF.write(scenario, file);
              }
            })
        .orElseThrow();
  }

  /** Prepares each kept scenario on some thread, and gives the results to the consumer in order. */
  static <T> Optional<Screening> forEachKept(
      Study study,
      int threads,
      Progress progress,
      BiFunction<Integer, Case, T> prepare,
      Consumer<T> consumer) {
    Cases cases = study.cases();
    Optional<Screening> screening = study.filter().map(filter -> new Screening(study, filter));
    Set<String> names = new HashSet<>();
    progress.begin(screening.isPresent() ? "screening" : "checking", cases.size());
    InOrder.forEach(
        cases.size(),
        threads,
        index -> {
          Case made = cases.get(index);
          Judgement verdict =
              study
                  .filter()
                  .map(
                      filter ->
                          filter.judge(made.scenario(), RunOptions.of(study.judging().seed())))
                  .orElse(null);
          boolean dropped = verdict != null && verdict.kind() == Judgement.Kind.DROPPED;
          return new Screened<T>(index, made, verdict, dropped ? null : prepare.apply(index, made));
        },
        screened -> {
          String name = screened.made().scenario().name();
          if (!names.add(name)) {
            throw cases.error(
                screened.index(),
                "a second scenario is named \"" + name + "\"",
                "give this entry a \"name\" of its own");
          }
          if (screened.verdict() != null) {
            screening.orElseThrow().add(screened.index(), screened.made(), screened.verdict());
          }
          if (screened.kept() != null) {
            consumer.accept(screened.kept());
          }
          progress.advance(1, names.size() + "/" + cases.size() + " scenarios");
        });
    screening.ifPresent(Screening::checkAnswered);
    return screening;
  }
}
