package org.flowtruth.hunt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.flowtruth.format.Phrases;
import org.flowtruth.hunt.explain.Cause;
import org.flowtruth.hunt.explain.Explainer;
import org.flowtruth.hunt.explain.Explanation;
import org.flowtruth.hunt.lab.Attempt;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.Jury;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Ruling;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.scenario.Scenario;

/**
 * The second part of a hunt. A lead is run on fresh seeds and explained on the truth that searched,
 * and only if it adds something do the other truths rule on it. The worst of each cause is kept.
 */
final class Confirmation {
  /** Further sets of replications that a lead must pass where they cost nothing. */
  private static final int CHEAP_CHECKS = 3;

  private final Jury jury;
  private final Lab searcher;
  private final Consumer<String> progress;
  private final List<Candidate> waiting;
  private final Map<String, Finding> worst = new LinkedHashMap<>();
  private final Map<Candidate.Niche, Integer> tries = new HashMap<>();

  Confirmation(Jury jury, List<Candidate> ranked, Consumer<String> progress) {
    this.jury = jury;
    this.progress = progress;
    searcher = jury.searcher();
    waiting = new ArrayList<>(ranked);
    // Beside a gross error, those that barely pass the tolerance are not worth a dear run.
    double best = ranked.isEmpty() ? 0 : ranked.get(0).worth();
    double least = Math.max(Trial.TOLERANCE, Math.min(3 * Trial.TOLERANCE, best / 10));
    waiting.removeIf(candidate -> candidate.error() < least);
  }

  /** The findings, worst first and the disputed last. One is sought even if the time is up. */
  List<Finding> run(BooleanSupplier timeIsUp) {
    boolean first = true;
    while (!waiting.isEmpty() && canAffordALead() && (first || !timeIsUp.getAsBoolean())) {
      Candidate lead = Collections.max(waiting, Comparator.comparingDouble(this::urgency));
      waiting.remove(lead);
      int spent = jury.spentRuns();
      if (!addsNothing(lead)) {
        explained(lead).ifPresent(this::rule);
      }
      if (jury.spentRuns() > spent) {
        tries.merge(lead.niche(), 1, Integer::sum);
      }
      first &= jury.spentRuns() == spent && worst.isEmpty();
    }
    return worst.values().stream()
        .sorted(
            Comparator.comparing((Finding finding) -> finding.ruling().isDisputed())
                .thenComparingDouble(finding -> -finding.error()))
        .toList();
  }

  private boolean canAffordALead() {
    return jury.remainingRuns()
        >= (worst.isEmpty()
            ? Math.min(Lab.REPLICATIONS, jury.runsOfARuling())
            : jury.runsOfARuling());
  }

  /** A niche that has had its turn must promise more than the rest. */
  private double urgency(Candidate candidate) {
    return candidate.worth() / (1 + 0.5 * tries.getOrDefault(candidate.niche(), 0));
  }

  /** Where finding the cause is dear: whether its symptom's cause has a worse finding already. */
  private boolean addsNothing(Candidate lead) {
    return searcher.isDear() && isOutdone(lead.niche().symptom(), lead.error());
  }

  private boolean isOutdone(Cause cause, double error) {
    Finding known = worst.get(cause.toString());
    return known != null && 1.1 * known.explanation().trial().error() >= error;
  }

  private Optional<Explanation> explained(Candidate lead) {
    Attempt attempt = searcher.confirm(lead.scenario(), Lab.REPLICATIONS);
    Trial trial = attempt.trial();
    if (trial == null || !trial.confirms() || (!searcher.isDear() && !isSturdy(trial))) {
      if (searcher.isDear()) {
        report("not confirmed: " + (trial == null ? attempt.fault() : figures(trial)));
      }
      return Optional.empty();
    }
    if (searcher.isDear()) {
      // Before the experiments can spend the run that this takes.
      var unused = Jury.frailty(searcher, trial);
    }
    Explanation explanation = Explainer.firstCause(trial, searcher);
    // With its experiments cut short it may be a copy of another, so it must be the very worst.
    boolean mayBeACopy =
        explanation.isOpen()
            && searcher.remainingRuns() < Lab.REPLICATIONS
            && worst.values().stream().anyMatch(known -> known.error() >= trial.error());
    return Optional.of(explanation)
        .filter(one -> one.cause() != Cause.NOISE && !mayBeACopy)
        .filter(one -> !isOutdone(one.cause(), trial.error()));
  }

  private boolean isSturdy(Trial trial) {
    for (int check = 1; check <= CHEAP_CHECKS; check++) {
      long seed = searcher.searchSeed() + (long) check * Lab.REPLICATIONS;
      Trial again =
          searcher
              .begin(trial.scenario(), trial.prediction(), seed, Lab.REPLICATIONS, List.of())
              .await()
              .trial();
      if (again == null || !again.confirms()) {
        return false;
      }
    }
    return Jury.frailty(searcher, trial).isEmpty();
  }

  private void rule(Explanation explanation) {
    Scenario scenario = explanation.trial().scenario();
    if (worst.containsKey(Finding.DISPUTED + explanation.cause())) {
      // One disputed case of a cause is enough, and one run shows that this is another.
      Trial glance = jury.judge().confirm(scenario, 1).trial();
      Optional<String> dispute =
          Optional.ofNullable(glance).flatMap(one -> Jury.disagreement(one, explanation.trial()));
      if (dispute.isPresent()) {
        report("disputed again, on one run: " + dispute.get());
        return;
      }
    }
    jury.rule(scenario, Lab.REPLICATIONS, fault -> report("not confirmed: " + fault))
        .ifPresent(ruling -> keep(new Finding(explanation, ruling)));
  }

  private void keep(Finding finding) {
    Ruling ruling = finding.ruling();
    if (ruling.isDisputed()) {
      report("disputed: " + ruling.dispute());
    } else if (ruling.isCounterExample()) {
      report("confirmed: " + figures(ruling.decisive()) + ", " + finding.name());
    } else {
      report("not confirmed: " + figures(ruling.decisive()));
      return;
    }
    worst.merge(finding.name(), finding, (old, now) -> now.error() > old.error() ? now : old);
  }

  private static String figures(Trial trial) {
    return FigureText.score(trial) + " against " + trial.truthName().title();
  }

  private void report(String text) {
    progress.accept(Phrases.count(jury.spentRuns(), "run") + ": " + text);
  }
}
