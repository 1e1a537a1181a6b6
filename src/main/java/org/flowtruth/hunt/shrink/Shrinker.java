package org.flowtruth.hunt.shrink;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.hunt.explain.Cause;
import org.flowtruth.hunt.explain.Explainer;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.Jury;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Ruling;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Simplifies a scenario, step by step, while its worst flow stays wrong in the same direction and
 * the confirmed error stays above a threshold. A step costs one run, and two more if that one looks
 * right. Steps are chosen on one truth and the seeds that search, so every truth then rules on the
 * result, on other seeds.
 */
public final class Shrinker {
  /** To measure the original, one step and the result. */
  public static final int LEAST_RUNS = 3 * Lab.REPLICATIONS;

  /**
   * The outcome of a shrink.
   *
   * @param complete false if the budget ended before the steps did
   */
  public record Result(Ruling original, Ruling shrunk, double threshold, boolean complete) {}

  /** A factor of e is plain to see, and takes fewer flows to show than half of a huge error. */
  private static final double MOST_DEFAULT_THRESHOLD = 1;

  private static final int MOST_ROUNDS = 4;

  private record Stage(String step, Scenario scenario) {}

  private final Jury jury;
  private final Lab lab;
  private final Ruling original;
  private final double threshold;
  private final Consumer<String> progress;
  private final String flowId;
  private final double sign;
  private final boolean inDomain;
  private final List<Cause> symptoms = new ArrayList<>();
  private final Set<Scenario> tried = new HashSet<>();
  private final List<Stage> accepted = new ArrayList<>();
  private final Set<String> banned = new HashSet<>();

  private Shrinker(Jury jury, Ruling original, double threshold, Consumer<String> progress) {
    this.jury = jury;
    this.original = original;
    this.threshold = threshold;
    this.progress = progress;
    Trial decisive = original.decisive();
    int flow = decisive.culprit();
    flowId = decisive.scenario().flows().get(flow).id();
    sign = Math.signum(decisive.signedFault(flow));
    inDomain = jury.judge().model().warnings(decisive.scenario()).isEmpty();
    boolean shown =
        !original.isDisputed()
            && original
                .of(jury.searcher())
                .filter(one -> one.confirms() && keepsError(one))
                .isPresent();
    lab = shown ? jury.searcher() : jury.judge();
    if (lab != jury.searcher()) {
      progress.accept(
          "%s does not show this error, so every step is tried on %s"
              .formatted(jury.searcher().truth().title(), lab.truth().title()));
    }
  }

  /**
   * Shrinks a scenario; throws {@link RunException} if it has no confirmed error to keep.
   *
   * @param threshold the least error to keep, or null for half of the original's, up to 1
   */
  public static Result shrink(
      Scenario scenario, Jury jury, @Nullable Double threshold, Consumer<String> progress) {
    Ruling original = jury.ruleOrThrow(jury.asRun(scenario), Lab.REPLICATIONS);
    Trial trial = original.decisive();
    double half = Math.max(Trial.TOLERANCE, Math.min(MOST_DEFAULT_THRESHOLD, trial.error() / 2));
    double least = threshold == null ? half : threshold;
    String figures = FigureText.score(trial) + " against " + trial.truthName().title();
    if (trial.error() < least || !trial.confirms()) {
      throw new RunException(
          "nothing to shrink: %s, %s"
              .formatted(
                  figures,
                  trial.error() < least
                      ? "below the threshold of " + FigureText.error(least)
                      : "so it is not confirmed; measure for longer"));
    }
    progress.accept(
        FigureText.size(scenario) + ": " + figures + "; keeping " + FigureText.error(least));
    return new Shrinker(jury, original, least, progress).run();
  }

  /** Without this, steps could trade the original's fault for a lesser one of another kind. */
  private void findSymptomToKeep() {
    if (lab.remainingRuns() < 2 * Explainer.MOST_RUNS) {
      return;
    }
    Trial trial = original.of(lab).orElseThrow();
    Cause cause = Explainer.firstCause(trial, lab).cause();
    if (Explainer.suspected(trial, trial.flow(flowId)).contains(cause)) {
      symptoms.add(cause);
      progress.accept("keeping the symptom of " + cause + " on flow " + flowId);
    }
  }

  /** A step that the truths refuse is banned, and shrinking goes on from just before it. */
  private Result run() {
    findSymptomToKeep();
    Scenario pruned = Edits.pruned(original.decisive().scenario());
    accepted.add(new Stage("", original.decisive().scenario()));
    Ruling best = original;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      int good = accepted.size() - 1;
      if (round == 0 && !pruned.equals(accepted.get(0).scenario())) {
        accepted.add(new Stage("remove the unused links", pruned));
      }
      takeSteps();
      boolean complete = canAffordStep();
      int bad = accepted.size();
      // The last step is the likeliest to have gone too far; after the last two, a bisection.
      for (int tries = 0; bad - good > 1; tries++) {
        if (jury.remainingRuns() < Math.min(Lab.REPLICATIONS, jury.runsOfARuling())) {
          return new Result(original, best, threshold, false);
        }
        int stage = tries < 2 ? bad - 1 : (good + bad) / 2;
        Optional<Ruling> ruling = confirmed(accepted.get(stage).scenario());
        best = ruling.orElse(best);
        good = ruling.isPresent() ? stage : good;
        bad = ruling.isPresent() ? bad : stage;
      }
      if (bad == accepted.size() || !complete) {
        return new Result(original, best, threshold, complete);
      }
      progress.accept(
          "fresh seeds do not confirm this step, so it is undone: " + accepted.get(bad).step());
      banned.add(accepted.get(bad).step());
      accepted.subList(bad, accepted.size()).clear();
    }
    return new Result(original, best, threshold, true);
  }

  /** A step that failed may pass once others have, so passes repeat until one changes nothing. */
  private void takeSteps() {
    tried.clear();
    accepted.forEach(stage -> tried.add(stage.scenario()));
    for (int before = 0; before < accepted.size(); ) {
      before = accepted.size();
      Set<String> refused = new HashSet<>(banned);
      for (Optional<Stage> next = next(refused); next.isPresent(); next = next(refused)) {
        accepted.add(next.get());
      }
    }
  }

  /** On the seeds that confirm: first by the truth that chose the steps, and then by all. */
  private Optional<Ruling> confirmed(Scenario scenario) {
    return Optional.ofNullable(lab.confirm(scenario, Lab.REPLICATIONS).trial())
        .filter(own -> own.confirms() && keepsError(own) && keepsCause(own))
        .flatMap(own -> jury.rule(scenario, Lab.REPLICATIONS, progress))
        .filter(this::holds);
  }

  private boolean holds(Ruling ruling) {
    Trial decisive = ruling.decisive();
    return decisive.confirms()
        && keepsError(decisive)
        && (original.isDisputed() || !ruling.isDisputed());
  }

  /** The first step that keeps the error. */
  private Optional<Stage> next(Set<String> refused) {
    for (Step step : steps(accepted.get(accepted.size() - 1).scenario())) {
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
            "%s: %s, %s against %s"
                .formatted(
                    step.description(),
                    FigureText.size(trial.get().scenario()),
                    FigureText.score(trial.get()),
                    lab.truth().title()));
        return candidate.map(scenario -> new Stage(step.description(), scenario));
      }
      candidate.ifPresent(scenario -> refused.add(step.description()));
    }
    return Optional.empty();
  }

  /** Dear runs are held back to measure the result, and to undo two steps. */
  private boolean canAffordStep() {
    return lab.isDear()
        ? lab.remainingRuns()
            >= Lab.REPLICATIONS + Math.min(3, accepted.size()) * jury.runsOfARuling()
        : lab.askedRuns() < jury.cheapSearchRuns();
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
      return Optional.of(jury.asRun(Edits.pruned(step.result().get())))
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
    if (first == null || !keepsError(first) || !keepsSymptom(first)) {
      return Optional.empty();
    }
    List<Outcome> earlier = first.truth().replications();
    Lab.Pending rest =
        lab.begin(scenario, prediction, lab.searchSeed() + 1, Lab.REPLICATIONS - 1, earlier);
    return Optional.ofNullable(rest.await().trial())
        .filter(trial -> keepsError(trial) && keepsSymptom(trial) && trial.confirms())
        .filter(trial -> lab.isDear() || (Jury.frailty(lab, trial).isEmpty() && keepsCause(trial)));
  }

  /** A symptom can outlive its cause, so the experiments are made again, budget allowing. */
  private boolean keepsCause(Trial trial) {
    return symptoms.isEmpty()
        || lab.remainingRuns() < Explainer.MOST_RUNS
        || symptoms.contains(Explainer.firstCause(trial, lab).cause());
  }

  private boolean keepsSymptom(Trial trial) {
    return Explainer.suspected(trial, trial.flow(flowId)).containsAll(symptoms);
  }

  private boolean keepsError(Trial trial) {
    return trial.error() >= threshold && sign * trial.signedFault(trial.flow(flowId)) >= threshold;
  }
}
