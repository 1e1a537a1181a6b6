package org.flowtruth.hunt.explain;

import org.flowtruth.hunt.lab.Trial;
import org.jspecify.annotations.Nullable;

/**
 * What became of one suspected cause.
 *
 * @param symptom what the truth's runs show of it; empty if nothing
 * @param experiment what was changed, and what came of it; empty if nothing
 * @param errorAfter the error in the experiment, or null without one
 * @param changed the experiment's trial, if another experiment can be made on top of it
 */
public record Check(
    Cause cause,
    Verdict verdict,
    String symptom,
    String experiment,
    @Nullable Double errorAfter,
    double noiseAfter,
    @Nullable Trial changed) {
  /** From the strongest support to none. */
  public enum Verdict {
    /** A counter-experiment took at least half of the error away. */
    ESTABLISHED,
    /** No experiment did, but the symptom's size accounts for half of the error. */
    OBSERVED,
    /** The experiment could not be run. */
    UNTESTED,
    /** The error outlived the experiment. */
    REFUTED,
    /** There is no symptom. */
    ABSENT
  }

  /** Without an experiment's figures. */
  Check(Cause cause, Verdict verdict, String symptom, String experiment) {
    this(cause, verdict, symptom, experiment, null, 0, null);
  }

  Check with(Verdict newVerdict, String more) {
    return new Check(
        cause, newVerdict, symptom, experiment + "; " + more, errorAfter, noiseAfter, changed);
  }

  /** The same, as the last of a chain. */
  Check closed() {
    return new Check(cause, verdict, symptom, experiment, errorAfter, noiseAfter, null);
  }
}
