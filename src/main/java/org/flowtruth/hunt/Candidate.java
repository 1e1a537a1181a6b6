package org.flowtruth.hunt;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Outcome;
import org.flowtruth.hunt.explain.Cause;
import org.flowtruth.hunt.explain.Explainer;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.hunt.space.Genome;
import org.flowtruth.scenario.Measure;

/**
 * A scenario that the search has run, on one seed or two: a hint, and not yet a finding.
 *
 * @param trial without its series
 * @param noise each flow's likely error between two seeds
 * @param suspected the causes whose symptoms its worst flow shows
 * @param worth see {@link #worth(double, double)}
 */
record Candidate(
    Genome genome, Trial trial, List<Double> noise, List<Cause> suspected, double worth) {
  /** Halves of one run differ by more than whole runs do, and start-up adds to it. */
  private static final double NOISE_PER_DRIFT = 0.4;

  static Candidate of(Genome genome, Trial trial, Metric metric) {
    boolean steady = trial.scenario().measure().mode() == Measure.Mode.STEADY;
    int flows = trial.scenario().flows().size();
    double[] noise = new double[flows];
    for (int f = 0; f < flows; f++) {
      noise[f] =
          trial.truth().replications().size() > 1
              ? trial.noise(f)
              : steady ? NOISE_PER_DRIFT * Math.abs(trial.drift(f)) : 0;
    }
    List<Outcome> light =
        trial.truth().replications().stream().map(run -> run.withSeries(List.of())).toList();
    return new Candidate(
        genome,
        new Trial(trial.scenario(), trial.prediction(), new Truth(trial.scenario(), light)),
        Arrays.stream(noise).boxed().toList(),
        Explainer.suspected(trial, trial.worstFlows().get(0)),
        worth(metric.of(trial.error()), metric.of(noise)));
  }

  /** The same scenario after a second run; the symptoms stay those of the first. */
  Candidate repeated(Trial both, Metric metric) {
    Candidate candidate = of(genome, both, metric);
    return new Candidate(genome, candidate.trial, candidate.noise, suspected, candidate.worth);
  }

  /** An error, discounted by how far its noise is from letting it be confirmed. */
  static double worth(double error, double noise) {
    double margin = noise > 0 ? Math.min(1, error / (Trial.NOISE_FACTOR * noise)) : 1;
    return error * margin * margin;
  }

  boolean isRepeated() {
    return trial.truth().replications().size() > 1;
  }

  /** Leads of one niche probably share a cause. Reverse data explains most where it is present. */
  List<Cause> niche() {
    return suspected.contains(Cause.ACK_CROSS_TRAFFIC)
        ? List.of(Cause.ACK_CROSS_TRAFFIC)
        : suspected;
  }

  static List<Candidate> ranked(Collection<Candidate> candidates) {
    return candidates.stream()
        .sorted(Comparator.comparingDouble(candidate -> -candidate.worth))
        .toList();
  }

  /** The first lead of each niche. */
  static List<Candidate> champions(List<Candidate> ranked) {
    Set<List<Cause>> niches = new HashSet<>();
    return ranked.stream().filter(candidate -> niches.add(candidate.niche())).toList();
  }
}
