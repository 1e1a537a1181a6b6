package org.flowtruth.hunt;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Status;
import org.flowtruth.format.Phrases;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.Jury;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Referee;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A finished search for scenarios on which a model is wrong. With a budget of runs it is a function
 * of its settings alone, so running it again on the same store replays it up to where it stopped.
 *
 * @param findings the worst scenario of each cause, worst first; then the disputed ones
 * @param runs those of ns-3
 * @param searchRuns those of the search, on whichever truth
 * @param failures the messages of the ns-3 runs that failed
 */
public record Hunt(
    Model model,
    HuntSettings settings,
    List<TruthName> truths,
    List<Finding> findings,
    int runs,
    int searchRuns,
    Refusals refusals,
    List<String> failures) {
  /** The part of the time, and of a budget that searches too, that is held back to confirm. */
  private static final double CONFIRMING_SHARE = 0.4;

  private static final int LEAST_CONFIRMING_RUNS = 2 * Lab.REPLICATIONS + 1;
  private static final int MOST_CONFIRMING_RUNS = 200;

  /** A scenario, and the model's outcome that is not {@code OK}. */
  public record Refusal(Scenario scenario, Outcome outcome) {}

  /**
   * The scenarios for which the model had no answer.
   *
   * @param example the first on which it failed, or else the first that it declared unsupported
   */
  public record Refusals(int count, @Nullable Refusal example) {
    Refusals plus(Refusal refusal) {
      boolean telling = example == null || (fault().isEmpty() && isFault(refusal));
      return new Refusals(count + 1, telling ? refusal : example);
    }

    /** The example, if it is the model's fault. */
    public Optional<Refusal> fault() {
      return Optional.ofNullable(example).filter(Refusals::isFault);
    }

    private static boolean isFault(Refusal refusal) {
      return refusal.outcome().status() != Status.UNSUPPORTED;
    }
  }

  /** The first of the truths searches. */
  public static Hunt run(
      Model model, HuntSettings settings, List<Referee> truths, Consumer<String> progress) {
    long startNanos = System.nanoTime();
    DoubleSupplier timeUsed =
        () -> (System.nanoTime() - startNanos) / 1e9 / settings.budgetSeconds();
    BooleanSupplier searchIsOver = () -> timeUsed.getAsDouble() >= 1 - CONFIRMING_SHARE;
    Jury jury = new Jury(truths, model, settings.metric(), settings.seed(), settings.budgetRuns());
    Lab lab = jury.searcher();
    RunScreen screen = new RunScreen(jury, settings.space());

    long untilRuns = lab.isDear() ? dearSearchRuns(settings.budgetRuns()) : jury.cheapSearchRuns();
    Search search = new Search(lab, screen, settings, untilRuns);
    int reported = 0;
    do {
      search.round(searchIsOver);
      if (lab.askedRuns() >= 2 * reported && !search.ranked().isEmpty()) {
        reported = lab.askedRuns();
        Candidate best = search.ranked().get(0);
        progress.accept(
            "%s of %s: best so far, unconfirmed: %s %s, %s"
                .formatted(
                    Phrases.count(reported, "run"),
                    lab.truth().title(),
                    settings.metric().title(),
                    FigureText.error(best.error()),
                    FigureText.size(best.scenario())));
      }
    } while (lab.askedRuns() < untilRuns && !search.isExhausted() && !searchIsOver.getAsBoolean());
    if (search.isExhausted()) {
      progress.accept("the space gives no new scenario that the model can answer");
    }
    int searchRuns = lab.askedRuns();
    List<Finding> findings =
        new Confirmation(jury, search.ranked(), progress).run(() -> timeUsed.getAsDouble() >= 1);
    return new Hunt(
        model,
        settings,
        truths.stream().map(Referee::name).toList(),
        findings,
        jury.spentRuns(),
        searchRuns,
        screen.refusals(),
        jury.failures());
  }

  private static int dearSearchRuns(int budgetRuns) {
    double confirming = Math.min(MOST_CONFIRMING_RUNS, CONFIRMING_SHARE * budgetRuns);
    return Math.max(1, budgetRuns - Math.max(LEAST_CONFIRMING_RUNS, (int) confirming));
  }
}
