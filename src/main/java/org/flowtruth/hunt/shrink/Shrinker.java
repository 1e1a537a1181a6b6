package org.flowtruth.hunt.shrink;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.hunt.explain.Cause;
import org.flowtruth.hunt.explain.Explainer;
import org.flowtruth.hunt.explain.FigureText;
import org.flowtruth.hunt.lab.Attempt;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Simplifies a scenario, step by step, while its worst flow stays wrong in the same direction and
 * the confirmed error stays above a threshold. A step costs one run, and two more if that one looks
 * right. Steps are chosen on the seeds that search, so the result is measured again on others.
 */
public final class Shrinker {
  /** To measure the original, one step and the result. */
  public static final int LEAST_RUNS = 3 * Lab.REPLICATIONS;

  /**
   * The outcome of a shrink.
   *
   * @param complete false if the budget ended before the steps did
   */
  public record Result(Trial original, Trial shrunk, double threshold, boolean complete) {}

  /** A factor of e is plain to see, and takes fewer flows to show than half of a huge error. */
  private static final double MOST_DEFAULT_THRESHOLD = 1;

  private final Lab lab;
  private final Metric metric;
  private final Trial original;
  private final double threshold;
  private final Consumer<String> progress;
  private final String flowId;
  private final double sign;
  private final boolean inDomain;
  private final List<Cause> symptoms = new ArrayList<>();
  private final Set<Scenario> tried = new HashSet<>();
  private final Deque<Scenario> accepted = new ArrayDeque<>();

  private Shrinker(
      Lab lab, Metric metric, Trial original, double threshold, Consumer<String> progress) {
    this.lab = lab;
    this.metric = metric;
    this.original = original;
    this.threshold = threshold;
    this.progress = progress;
    int flow = original.worstFlows().get(0);
    flowId = original.scenario().flows().get(flow).id();
    sign = Math.signum(original.signedError(flow));
    inDomain = lab.model().warnings(original.scenario()).isEmpty();
  }

  /**
   * Shrinks a scenario; throws {@link RunException} if it has no confirmed error to keep.
   *
   * @param threshold the least error to keep, or null for half of the original's, up to 1
   */
  public static Result shrink(
      Scenario scenario,
      Lab lab,
      Metric metric,
      @Nullable Double threshold,
      Consumer<String> progress) {
    Trial original = lab.confirm(scenario, Lab.REPLICATIONS).orElseThrow();
    double error = metric.of(original.error());
    double half = Math.max(Trial.TOLERANCE, Math.min(MOST_DEFAULT_THRESHOLD, error / 2));
    double least = threshold == null ? half : threshold;
    String figures =
        "%s is %s with a noise of %s"
            .formatted(
                metric.title(),
                FigureText.error(error),
                FigureText.error(metric.of(original.noise())));
    if (error < least || !original.confirms(metric)) {
      throw new RunException(
          "nothing to shrink: %s, %s"
              .formatted(
                  figures,
                  error < least
                      ? "below the threshold of " + FigureText.error(least)
                      : "so it is not confirmed; measure for longer"));
    }
    progress.accept(
        FigureText.size(scenario) + ": " + figures + "; keeping " + FigureText.error(least));
    return new Shrinker(lab, metric, original, least, progress).run();
  }

  /** Without this, steps could trade the original's fault for a lesser one of another kind. */
  private void findSymptomToKeep() {
    if (lab.remainingRuns() < 2 * Explainer.MOST_RUNS) {
      return;
    }
    Cause cause = Explainer.firstCause(original, lab).cause();
    if (Explainer.suspected(original, original.flow(flowId)).contains(cause)) {
      symptoms.add(cause);
      progress.accept("keeping the symptom of " + cause + " on flow " + flowId);
    }
  }

  private Result run() {
    findSymptomToKeep();
    accepted.push(Edits.pruned(original.scenario()));
    tried.add(accepted.element());
    // A step that failed may pass once others have, so passes repeat until one changes nothing.
    for (int before = 0; before < accepted.size(); ) {
      before = accepted.size();
      Set<String> refused = new HashSet<>();
      for (Optional<Scenario> next = next(refused); next.isPresent(); next = next(refused)) {
        accepted.push(next.get());
      }
    }
    boolean complete = canAffordStep();
    for (Scenario scenario : accepted) {
      Attempt attempt = lab.confirm(scenario, Lab.REPLICATIONS);
      Trial trial = attempt.trial();
      if (trial != null && keepsError(trial) && trial.confirms(metric) && keepsCause(trial)) {
        return new Result(original, trial, threshold, complete);
      }
      if (trial == null && lab.remainingRuns() < Lab.REPLICATIONS) {
        return new Result(original, original, threshold, false);
      }
      progress.accept("fresh seeds do not confirm the error and its cause; undoing a step");
    }
    return new Result(original, original, threshold, complete);
  }

  /** The first step that keeps the error. */
  private Optional<Scenario> next(Set<String> refused) {
    for (Step step : steps(accepted.element())) {
      if (!canAffordStep()) {
        break;
      }
      if (refused.contains(step.description())) {
        continue;
      }
      Optional<Scenario> candidate = apply(step).filter(tried::add);
      Optional<Trial> trial = candidate.flatMap(this::test);
      if (trial.isPresent()) {
        progress.accept(
            "%s: %s, %s %s"
                .formatted(
                    step.description(),
                    FigureText.size(trial.get().scenario()),
                    metric.title(),
                    FigureText.error(metric.of(trial.get().error()))));
        return candidate;
      }
      candidate.ifPresent(scenario -> refused.add(step.description()));
    }
    return Optional.empty();
  }

  /** Runs are held back to measure the result, and to undo two steps. */
  private boolean canAffordStep() {
    return lab.remainingRuns() >= (1 + Math.min(3, accepted.size())) * Lab.REPLICATIONS;
  }

  private List<Step> steps(Scenario scenario) {
    int flow = scenario.flows().stream().map(Flow::id).toList().indexOf(flowId);
    return Stream.of(
            FlowSteps.removals(scenario, flow),
            LinkSteps.of(scenario),
            FlowSteps.fewerMembers(scenario),
            FlowSteps.plainer(scenario),
            ValueSteps.of(scenario))
        .flatMap(List::stream)
        .toList();
  }

  private Optional<Scenario> apply(Step step) {
    try {
      return Optional.of(Edits.pruned(step.result().get()))
          .filter(scenario -> scenario.flows().stream().anyMatch(f -> f.id().equals(flowId)));
    } catch (InputException e) {
      // Such as a link beside another, or no sized flow left to end the run.
      return Optional.empty();
    }
  }

  private Optional<Trial> test(Scenario scenario) {
    if (inDomain && !lab.model().warnings(scenario).isEmpty()) {
      return Optional.empty();
    }
    Outcome prediction = lab.predict(scenario);
    Trial first = lab.begin(scenario, prediction, lab.searchSeed(), 1, List.of()).await().trial();
    if (first == null || !keepsError(first)) {
      return Optional.empty();
    }
    List<Outcome> earlier = first.truth().replications();
    Lab.Pending rest =
        lab.begin(scenario, prediction, lab.searchSeed() + 1, Lab.REPLICATIONS - 1, earlier);
    return Optional.ofNullable(rest.await().trial())
        .filter(trial -> keepsError(trial) && trial.confirms(metric));
  }

  /** A symptom can outlive its cause, so the result faces the experiments, budget allowing. */
  private boolean keepsCause(Trial trial) {
    return symptoms.isEmpty()
        || lab.remainingRuns() < Explainer.MOST_RUNS
        || symptoms.contains(Explainer.firstCause(trial, lab).cause());
  }

  private boolean keepsError(Trial trial) {
    int flow = trial.flow(flowId);
    return metric.of(trial.error()) >= threshold
        && sign * trial.signedError(flow) >= threshold
        && Explainer.suspected(trial, flow).containsAll(symptoms);
  }
}
