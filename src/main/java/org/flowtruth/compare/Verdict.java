package org.flowtruth.compare;

import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Whether a model's MeanLogErr against the exact truth, the mean of endless replications, is within
 * a tolerance. Each answer is a one-sided Student test.
 *
 * @param chance that a model just at the tolerance would look at least this wrong
 * @param replications if undecided, how many in all would probably settle it; otherwise, or if no
 *     number up to 10,000 would, null
 */
public record Verdict(Kind kind, double chance, @Nullable Integer replications) {
  public static final double DEFAULT_TOLERANCE = 0.1;
  public static final double DEFAULT_RISK = 0.05;
  private static final int MOST_REPLICATIONS = 10_000;
  private static final int USUAL_REPLICATIONS = 3;

  /** The answers. */
  public enum Kind {
    INVALID,
    VALID,
    UNDECIDED
  }

  /** The spread of the runs can only raise an error, on average, and by no more than the floor. */
  private record Evidence(double error, double floor, double standardError, int runs) {
    double chanceAbove(double tolerance) {
      return tail(error - floor - tolerance);
    }

    Kind kind(double tolerance, double risk) {
      if (chanceAbove(tolerance) < risk) {
        return Kind.INVALID;
      }
      return tail(tolerance - error) < risk ? Kind.VALID : Kind.UNDECIDED;
    }

    private double tail(double margin) {
      if (standardError == 0) {
        return margin > 0 ? 0 : 1;
      }
      return new TDistribution(runs - 1).cumulativeProbability(-margin / standardError);
    }

    /** What more runs would show, if the model's own part of the error is what it seems. */
    Evidence with(int moreRuns) {
      double shrink = Math.sqrt((double) runs / moreRuns);
      double own = Math.sqrt(Math.max(0, error * error - floor * floor));
      return new Evidence(
          Math.hypot(own, shrink * floor), shrink * floor, shrink * standardError, moreRuns);
    }
  }

  static Verdict of(FlowErrors errors, Truth truth, double tolerance, double risk) {
    int runs = truth.replications().size();
    if (runs < 2) {
      return new Verdict(Kind.UNDECIDED, 1, USUAL_REPLICATIONS);
    }
    Evidence now =
        new Evidence(
            errors.error().orElseThrow().mean(),
            truth.errorFloor().map(LogError::mean).orElse(0.0),
            truth.standardError(errors),
            runs);
    Kind kind = now.kind(tolerance, risk);
    if (kind == Kind.VALID && errors.unanswered() > 0) {
      return new Verdict(Kind.UNDECIDED, now.chanceAbove(tolerance), null);
    }
    for (int more = runs + 1;
        kind == Kind.UNDECIDED && more <= MOST_REPLICATIONS;
        more += 1 + more / 10) {
      if (now.with(more).kind(tolerance, risk) != Kind.UNDECIDED) {
        return new Verdict(kind, now.chanceAbove(tolerance), more);
      }
    }
    return new Verdict(kind, now.chanceAbove(tolerance), null);
  }
}
