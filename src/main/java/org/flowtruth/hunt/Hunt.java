package org.flowtruth.hunt;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.Phrases;
import org.flowtruth.hunt.explain.Explanation;
import org.flowtruth.hunt.explain.FigureText;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;

/**
 * A finished search for scenarios on which a model is wrong. With a budget of runs it is a function
 * of its settings alone, so running it again on the same store replays it up to where it stopped.
 *
 * @param findings the worst confirmed scenario of each cause, worst first
 * @param refusals the scenarios for which the model had no answer
 * @param failures the messages of the ns-3 runs that failed
 */
public record Hunt(
    Model model,
    HuntSettings settings,
    List<Explanation> findings,
    int runs,
    List<Refusal> refusals,
    List<String> failures) {
  /** The part of a budget that is held back to confirm leads and find their causes. */
  private static final double CONFIRMING_SHARE = 0.4;

  private static final int LEAST_CONFIRMING_RUNS = 2 * Lab.REPLICATIONS;
  private static final int MOST_CONFIRMING_RUNS = 200;

  /** A scenario, and the model's outcome that is not {@code OK}. */
  public record Refusal(Scenario scenario, Outcome outcome) {}

  public static Hunt run(
      Model model, HuntSettings settings, Lab.Simulator simulator, Consumer<String> progress) {
    long startNanos = System.nanoTime();
    DoubleSupplier timeUsed =
        () -> (System.nanoTime() - startNanos) / 1e9 / settings.budgetSeconds();
    BooleanSupplier searchIsOver = () -> timeUsed.getAsDouble() >= 1 - CONFIRMING_SHARE;
    Metric metric = settings.metric();
    Lab lab = new Lab(simulator, model, settings.seed(), settings.budgetRuns());
    RunScreen screen = new RunScreen(lab, settings.space());
    Search search = new Search(lab, screen, chooser(settings, lab, screen), metric);
    int searchRuns = searchRuns(settings.budgetRuns());
    do {
      search.round(searchRuns - lab.spentRuns(), searchIsOver);
      Trial best = search.ranked().get(0).trial();
      progress.accept(
          "%s: best so far, unconfirmed: %s %s, %s"
              .formatted(
                  Phrases.count(lab.spentRuns(), "run"),
                  metric.title(),
                  FigureText.error(metric.of(best.error())),
                  FigureText.size(best.scenario())));
    } while (lab.spentRuns() < searchRuns && !search.isExhausted() && !searchIsOver.getAsBoolean());
    if (search.isExhausted()) {
      progress.accept("the space gives no new scenario that the model can answer");
    }
    List<Explanation> findings =
        new Confirmation(lab, metric, search.ranked(), progress)
            .run(() -> timeUsed.getAsDouble() >= 1);
    return new Hunt(model, settings, findings, lab.spentRuns(), screen.refusals(), lab.failures());
  }

  private static int searchRuns(int budgetRuns) {
    double confirming = Math.min(MOST_CONFIRMING_RUNS, CONFIRMING_SHARE * budgetRuns);
    return Math.max(1, budgetRuns - Math.max(LEAST_CONFIRMING_RUNS, (int) confirming));
  }

  private static Chooser chooser(HuntSettings settings, Lab lab, RunScreen screen) {
    RandomGenerator random = new SplittableRandom(settings.seed());
    return settings.strategy() == HuntSettings.Strategy.GUIDED
        ? new GuidedChooser(lab, screen, settings.metric(), random)
        : () -> screen.draw(random, genome -> genome);
  }
}
