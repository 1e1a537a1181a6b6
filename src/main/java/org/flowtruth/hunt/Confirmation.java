package org.flowtruth.hunt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.format.Phrases;
import org.flowtruth.hunt.explain.Cause;
import org.flowtruth.hunt.explain.Explainer;
import org.flowtruth.hunt.explain.Explanation;
import org.flowtruth.hunt.explain.FigureText;
import org.flowtruth.hunt.lab.Attempt;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Trial;

/** The second part of a hunt: runs leads on fresh seeds, and keeps the worst of each cause. */
final class Confirmation {
  /** To confirm a lead and run one experiment on it. */
  private static final int RUNS_FOR_A_LEAD = 2 * Lab.REPLICATIONS;

  private static final int MOST_AT_ONCE = 8;

  private final Lab lab;
  private final Metric metric;
  private final Consumer<String> progress;
  private final List<Candidate> waiting;
  private final Map<Cause, Explanation> worst = new EnumMap<>(Cause.class);
  private final Map<List<Cause>, Double> nicheErrors = new HashMap<>();
  private final Map<List<Cause>, Integer> nicheTries = new HashMap<>();

  Confirmation(Lab lab, Metric metric, List<Candidate> ranked, Consumer<String> progress) {
    this.lab = lab;
    this.metric = metric;
    this.progress = progress;
    waiting = new ArrayList<>(ranked);
    waiting.removeIf(candidate -> metric.of(candidate.trial().error()) < Trial.TOLERANCE);
  }

  /** The findings, worst first. One wave runs even if the time is up. */
  List<Explanation> run(BooleanSupplier timeIsUp) {
    do {
      List<Candidate> wave = nextWave();
      if (wave.isEmpty()) {
        break;
      }
      confirm(wave);
    } while (!timeIsUp.getAsBoolean());
    return worst.values().stream()
        .sorted(Comparator.comparingDouble(finding -> -error(finding)))
        .toList();
  }

  private double error(Explanation finding) {
    return metric.of(finding.trial().error());
  }

  private double worstError() {
    return worst.values().stream().mapToDouble(this::error).max().orElse(0);
  }

  /** Leads of different niches; a niche that has had its turn must promise more than the rest. */
  private List<Candidate> nextWave() {
    int runs = lab.remainingRuns();
    if (runs < (worst.isEmpty() ? Lab.REPLICATIONS : RUNS_FOR_A_LEAD)) {
      return List.of();
    }
    waiting.removeIf(this::addsNothing);
    waiting.sort(Comparator.comparingDouble(candidate -> -urgency(candidate)));
    int size = Math.max(1, Math.min(MOST_AT_ONCE, runs / (3 * RUNS_FOR_A_LEAD)));
    List<Candidate> wave = Candidate.champions(waiting).stream().limit(size).toList();
    waiting.removeAll(wave);
    return wave;
  }

  /** Whether every cause that the lead may have has a worse finding already. */
  private boolean addsNothing(Candidate candidate) {
    double error = metric.of(candidate.trial().error());
    List<Cause> causes = candidate.niche().isEmpty() ? List.of(Cause.UNKNOWN) : candidate.niche();
    return error <= nicheErrors.getOrDefault(candidate.niche(), 0.0)
        || causes.stream()
            .map(worst::get)
            .allMatch(known -> known != null && error(known) >= error);
  }

  private double urgency(Candidate candidate) {
    int tries = nicheTries.getOrDefault(candidate.niche(), 0);
    // Until the worst finding stands, nothing matters more than a lead that may clearly beat it.
    boolean mayLead = candidate.worth() > 1.1 * worstError() && tries < 3;
    return mayLead ? candidate.worth() : candidate.worth() / Math.pow(4, tries);
  }

  private void confirm(List<Candidate> wave) {
    List<Lab.Pending> pending = new ArrayList<>();
    for (Candidate candidate : wave) {
      Trial trial = candidate.trial();
      pending.add(
          lab.begin(trial.scenario(), trial.prediction(), lab.seed(), Lab.REPLICATIONS, List.of()));
    }
    for (int i = 0; i < wave.size(); i++) {
      List<Cause> niche = wave.get(i).niche();
      nicheTries.merge(niche, 1, Integer::sum);
      Attempt attempt = pending.get(i).await();
      Trial trial = attempt.trial();
      if (trial == null) {
        report("not confirmed: " + attempt.fault());
      } else if (!trial.confirms(metric)) {
        report("not confirmed: " + figures(trial));
      } else {
        nicheErrors.merge(niche, metric.of(trial.error()), Math::max);
        keep(Explainer.firstCause(trial, lab));
      }
    }
  }

  private void keep(Explanation finding) {
    // With its experiments cut short it may be a copy of another, so it must be the very worst.
    boolean cutShort = finding.isOpen() && lab.remainingRuns() < Lab.REPLICATIONS;
    if (finding.cause() == Cause.NOISE || (cutShort && error(finding) <= worstError())) {
      report("no cause settled: " + figures(finding.trial()));
      return;
    }
    report("confirmed: " + figures(finding.trial()) + ", " + finding.cause());
    worst.merge(finding.cause(), finding, (old, now) -> error(now) > error(old) ? now : old);
  }

  private String figures(Trial trial) {
    return "%s %s, noise %s"
        .formatted(
            metric.title(),
            FigureText.error(metric.of(trial.error())),
            FigureText.error(metric.of(trial.noise())));
  }

  private void report(String text) {
    progress.accept(Phrases.count(lab.spentRuns(), "run") + ": " + text);
  }
}
