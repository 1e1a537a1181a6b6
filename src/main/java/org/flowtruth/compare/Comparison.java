package org.flowtruth.compare;

import java.util.Arrays;
import java.util.List;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Status;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * One model on one scenario: a row of {@code compare} and of {@code summary.csv}.
 *
 * @param error null unless the status is {@code OK}
 * @param noise the truth's own, or null with a single replication
 * @param starvedFlows flows that the truth starved in some replication, or that either side floored
 * @param windowLimitedShare of the flows, by the model; null if it names no limits
 * @param worstFlow the flow with the largest error, or empty
 * @param message why the status is not {@code OK}
 * @param floor what a perfect model would score, or null with a single replication
 * @param verdict null unless the status is {@code OK}
 * @param idleFlows see {@link FlowErrors#idle}
 * @param unansweredFlows see {@link FlowErrors#unanswered}
 */
public record Comparison(
    String model,
    Status status,
    @Nullable LogError error,
    @Nullable LogError noise,
    int starvedFlows,
    @Nullable Double windowLimitedShare,
    String worstFlow,
    String message,
    @Nullable LogError floor,
    @Nullable Verdict verdict,
    int idleFlows,
    int unansweredFlows) {
  public static final List<String> COLUMNS =
      List.of(
          "model",
          "mean_log_err",
          "max_log_err",
          "noise_mean_log_err",
          "noise_max_log_err",
          "status",
          "starved_flows",
          "window_limited_share",
          "worst_flow",
          "message",
          "floor_mean_log_err",
          "floor_max_log_err",
          "verdict",
          "replications_to_decide",
          "idle_flows",
          "unanswered_flows");

  /** A row without a floor or a verdict. */
  public Comparison(
      String model,
      Status status,
      @Nullable LogError error,
      @Nullable LogError noise,
      int starvedFlows,
      @Nullable Double windowLimitedShare,
      String worstFlow,
      String message) {
    this(
        model,
        status,
        error,
        noise,
        starvedFlows,
        windowLimitedShare,
        worstFlow,
        message,
        null,
        null,
        0,
        0);
  }

  /** With a verdict at a tolerance of 0.1 and 95% confidence. */
  public static Comparison of(String model, Outcome prediction, Truth truth) {
    return of(model, prediction, truth, Verdict.DEFAULT_TOLERANCE, Verdict.DEFAULT_RISK);
  }

  /** The verdict is wrong, either way, with a chance of at most {@code risk}. */
  public static Comparison of(
      String model, Outcome prediction, Truth truth, double tolerance, double risk) {
    LogError noise = truth.noise().orElse(null);
    LogError floor = truth.errorFloor().orElse(null);
    if (!prediction.isOk()) {
      return new Comparison(
          model,
          prediction.status(),
          null,
          noise,
          0,
          null,
          "",
          prediction.message(),
          floor,
          null,
          0,
          0);
    }
    FlowErrors errors = truth.errorsOf(prediction);
    int worst = errors.worst();
    if (worst < 0) {
      return new Comparison(
          model,
          Status.UNSUPPORTED,
          null,
          noise,
          0,
          null,
          "",
          whyUnscored(errors, truth.quantity()),
          floor,
          null,
          errors.idle(),
          errors.unanswered());
    }
    Scenario scenario = truth.scenario();
    return new Comparison(
        model,
        Status.OK,
        errors.error().orElseThrow(),
        noise,
        errors.starved().cardinality(),
        windowLimitedShare(prediction),
        truth.quantity().isOfLinks()
            ? scenario.network().label(worst)
            : scenario.flows().get(worst).id(),
        "",
        floor,
        Verdict.of(errors, truth, tolerance, risk),
        errors.idle(),
        errors.unanswered());
  }

  private static String whyUnscored(FlowErrors errors, Quantity quantity) {
    if (quantity != Quantity.GOODPUT) {
      return errors.unanswered() > 0
          ? "the model gives no " + Spelling.of(quantity)
          : "nothing is measured: the truth shows no " + Spelling.of(quantity) + " here";
    }
    return errors.unanswered() > 0
        ? "a goodput over a steady window does not say how long a transfer took; give completion_s"
        : "nothing is measured: no flow sends in the window, or the truth has no time for it; shorten"
            + " measure.warmup, use the mode all-completions, or give a table's completion_s";
  }

  /** The row of a scenario whose ground truth could not be had from ns-3. */
  public static Comparison withoutTruth(String model, Outcome truthRun) {
    return withoutTruth(model, "ns-3", truthRun);
  }

  /** The same for any engine. */
  public static Comparison withoutTruth(String model, String engine, Outcome truthRun) {
    return new Comparison(
        model, truthRun.status(), null, null, 0, null, "", engine + ": " + truthRun.message());
  }

  /**
   * Whether an endless flow counts in {@link #starvedFlows}; {@link FlowErrors#starved} knows all
   * kinds.
   */
  public static boolean isStarved(Truth truth, int flow, double predictedBps) {
    return truth.status(flow) != FlowStatus.OK
        || Math.min(predictedBps, truth.goodputBps(flow)) < truth.floorBps();
  }

  /** The share of a model's flows that their window limits; null if it names no limits. */
  public static @Nullable Double windowLimitedShare(Outcome prediction) {
    List<FlowResult> flows = prediction.flows();
    if (flows.stream().allMatch(flow -> flow.limit().equals(Limit.UNKNOWN))) {
      return null;
    }
    return (double) flows.stream().filter(flow -> flow.limit().equals(Limit.WINDOW)).count()
        / flows.size();
  }

  /** The values under {@link #COLUMNS}: text, numbers, or null for no figure. */
  public List<@Nullable Object> cells() {
    return Arrays.<@Nullable Object>asList(
        model,
        error == null ? null : error.mean(),
        error == null ? null : error.max(),
        noise == null ? null : noise.mean(),
        noise == null ? null : noise.max(),
        Spelling.of(status),
        error == null ? null : starvedFlows,
        windowLimitedShare,
        worstFlow,
        message,
        floor == null ? null : floor.mean(),
        floor == null ? null : floor.max(),
        verdict == null ? null : Spelling.of(verdict.kind()),
        verdict == null ? null : verdict.replications(),
        error == null && idleFlows == 0 ? null : idleFlows,
        error == null && unansweredFlows == 0 ? null : unansweredFlows);
  }
}
