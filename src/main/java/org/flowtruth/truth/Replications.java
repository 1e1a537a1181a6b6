package org.flowtruth.truth;

import org.flowtruth.compare.Truth;
import org.flowtruth.scenario.InputException;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * How often the truth runs a scenario: a fixed count, or until it is known well enough.
 *
 * @param tolerance the half-width of each flow's 95% confidence interval, as a share of its rate
 *     and averaged over the flows, at which to stop before {@code most}
 * @param untilDecided whether to stop once every model has a verdict instead
 */
public record Replications(int least, int most, double tolerance, boolean untilDecided) {
  public static final int MAX = 10_000;
  public static final Replications DEFAULT = fixed(3);

  public Replications {
    if (least < 1 || most > MAX) {
      throw new InputException("", (least < 1 ? least : most) + " replications", "use 1 to " + MAX);
    }
    if (most < least) {
      throw new InputException("max", most + " is below the min, " + least, "raise it");
    }
    if (most > least && least < 2) {
      throw new InputException("min", "one run has no confidence interval", "use 2 or more");
    }
    if (!(tolerance > 0 && tolerance <= 1)) {
      throw new InputException(
          "tolerance", tolerance + " is out of range", "give a share up to 1, such as 0.05");
    }
  }

  /** Refuses a {@code --replications} out of range; a command that needs the noise asks for two. */
  public static void check(int count, int fewest) {
    if (count < fewest || count > MAX) {
      throw new InputException(
          "--replications",
          count + " is out of range",
          "use "
              + fewest
              + " to "
              + MAX
              + (fewest > 1 ? "; one run cannot tell an error from noise" : ""));
    }
  }

  public static Replications fixed(int count) {
    return new Replications(count, count, 1, false);
  }

  public boolean isAdaptive() {
    return most > least;
  }

  /** How often a verdict is looked at: the count doubles from one look to the next. */
  public int looks() {
    int looks = 1;
    for (int count = least; untilDecided && count < most; count *= 2) {
      looks++;
    }
    return looks;
  }

  /**
   * How many replications there should be, given those so far. The count that the spread calls for
   * (Stein's two-stage rule) is approached by doubling at most, as an early spread is a poor guide.
   * It depends on the outcomes alone, so never on the order in which runs end.
   */
  public int wanted(Truth truth) {
    int done = truth.replications().size();
    double excess = halfWidth(truth) / tolerance;
    if (excess <= 1) {
      return done;
    }
    // The quantile shrinks with more runs too, which the square alone would overshoot.
    int count = done + 1;
    while (count < 2 * done && excess * intervalFactor(count) > intervalFactor(done)) {
      count++;
    }
    return Math.min(count, most);
  }

  /** The figure that {@link #tolerance} bounds; takes two or more replications. */
  public static double halfWidth(Truth truth) {
    return intervalFactor(truth.replications().size()) * truth.relativeDeviation();
  }

  private static double intervalFactor(int count) {
    return new TDistribution(count - 1).inverseCumulativeProbability(0.975) / Math.sqrt(count);
  }
}
