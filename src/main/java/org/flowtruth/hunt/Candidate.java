package org.flowtruth.hunt;

import java.util.List;
import org.flowtruth.hunt.explain.Cause;
import org.flowtruth.hunt.explain.Explainer;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.hunt.space.Genome;
import org.flowtruth.scenario.Scenario;

/**
 * A scenario that the search has run: a hint, and not yet a finding.
 *
 * @param family the number of the fresh draw from which it descends
 * @param niche leads of one niche probably share a cause
 * @param worth the error, discounted if its noise might keep it from being confirmed
 */
record Candidate(
    Genome genome, int family, Scenario scenario, Niche niche, double error, double worth) {
  /** Twice what confirming asks, since three runs can understate the noise by as much. */
  private static final double SAFE_NOISE_FACTOR = 2 * Trial.NOISE_FACTOR;

  /**
   * The first symptom, roots coming before their effects.
   *
   * @param outlastsTimer some round trip passes {@code minRto}: truths tend to part there, and such
   *     leads must not crowd out the others
   */
  record Niche(Cause symptom, boolean outlastsTimer) {}

  static Candidate of(Genome genome, int family, Trial trial) {
    List<Cause> suspected = Explainer.suspected(trial, trial.culprit());
    Niche niche =
        new Niche(
            suspected.isEmpty() ? Cause.UNKNOWN : suspected.get(0), Explainer.outlastsTimer(trial));
    double error = trial.error();
    double margin =
        trial.noise() > 0 ? Math.min(1, error / (SAFE_NOISE_FACTOR * trial.noise())) : 1;
    return new Candidate(genome, family, trial.scenario(), niche, error, error * margin * margin);
  }
}
