package org.flowtruth.compare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/**
 * What models are held against: each flow's mean goodput, or another quantity, over the
 * replications.
 */
public final class Truth {
  private final Scenario scenario;
  private final Quantity quantity;
  private final IntPredicate included;
  private final List<Outcome> replications;
  private final List<Readings> readings;
  private final double[] means;
  private final double floorBps;
  private final Ratios ratios;
  private final Spread spread;
  private final Optional<LogError> noise;
  private final Optional<LogError> errorFloor;

  /** Takes one or more outcomes of the scenario, all {@code OK}. */
  public Truth(Scenario scenario, List<Outcome> replications) {
    this(scenario, replications, Quantity.GOODPUT, flow -> true);
  }

  /** A truth of some quantity; {@code included} says, by index, which flows are scored at all. */
  public Truth(
      Scenario scenario, List<Outcome> replications, Quantity quantity, IntPredicate included) {
    int flows = scenario.flows().size();
    if (replications.isEmpty()
        || !replications.stream().allMatch(run -> run.flows().size() == flows)) {
      throw new IllegalArgumentException("a truth needs whole runs of " + scenario.name());
    }
    double windowSeconds =
        replications.stream().mapToDouble(Outcome::windowSeconds).average().orElseThrow();
    if (!(windowSeconds > 0)) {
      throw new IllegalArgumentException("a measuring window of " + windowSeconds + " s");
    }
    this.scenario = scenario;
    this.quantity = quantity;
    this.included = included;
    this.replications = List.copyOf(replications);
    floorBps = 8.0 * scenario.tcp().mssBytes() / windowSeconds;
    ratios = new Ratios(scenario, quantity, floorBps);
    readings = replications.stream().map(run -> Readings.of(scenario, run, quantity)).toList();
    List<double[]> values = readings.stream().map(Readings::values).toList();
    means = Spread.mean(values);
    BitSet counted = new BitSet();
    for (int s = 0; s < means.length; s++) {
      // A mean of only the runs in which a flow finished would flatter it.
      if (inAny(s, Readings.State.ABSENT) || inAny(s, Readings.State.UNFINISHED)) {
        means[s] = Double.NaN;
      }
      counted.set(s, isIncluded(s) && !Double.isNaN(means[s]) && !isQuiet(s));
    }
    double[] unseen = new double[means.length];
    Arrays.setAll(
        unseen,
        s ->
            quantity == Quantity.GOODPUT
                ? UnseenTail.factor(scenario, s, replications.size(), windowSeconds)
                : 1);
    spread = new Spread(values.toArray(double[][]::new), means, ratios, counted, unseen);
    noise = spread.noise();
    errorFloor = spread.floor();
  }

  public Scenario scenario() {
    return scenario;
  }

  public Quantity quantity() {
    return quantity;
  }

  public List<Outcome> replications() {
    return replications;
  }

  /** Whether a flow is scored at all. */
  public boolean includes(int flow) {
    return included.test(flow);
  }

  /** A flow's mean goodput as the engine gives it, before any floor. */
  public double goodputBps(int flow) {
    double sum = 0;
    for (Outcome run : replications) {
      sum += run.flows().get(flow).goodputBps();
    }
    return sum / replications.size();
  }

  /** One segment over the measuring window: no endless flow's rate counts for less in an error. */
  public double floorBps() {
    return floorBps;
  }

  /** The worst that befell a flow in any replication. */
  public FlowStatus status(int flow) {
    FlowStatus worst = FlowStatus.OK;
    for (Outcome run : replications) {
      FlowStatus status = run.flows().get(flow).status();
      worst = status.compareTo(worst) > 0 ? status : worst;
    }
    return worst;
  }

  /** The error of a prediction whose status is {@code OK}; NaN if there is nothing to score. */
  public LogError errorOf(Outcome prediction) {
    return errorsOf(prediction).error().orElse(new LogError(Double.NaN, Double.NaN));
  }

  /** The same for each flow. */
  public FlowErrors errorsOf(Outcome prediction) {
    Readings model = Readings.of(scenario, prediction, quantity);
    return errorsOf(model.values(), s -> model.states()[s]);
  }

  /**
   * How far another truth's mean is from this one's; it must be of the same scenario and quantity.
   */
  public FlowErrors errorsOf(Truth other) {
    return errorsOf(
        other.means, s -> other.isIdle(s) ? Readings.State.IDLE : Readings.State.MEASURED);
  }

  private FlowErrors errorsOf(double[] values, IntFunction<Readings.State> states) {
    double[] logs = new double[means.length];
    Arrays.fill(logs, Double.NaN);
    double[] predicted = logs.clone();
    double[] truth = logs.clone();
    BitSet starved = new BitSet();
    int idle = 0;
    int unanswered = 0;
    for (int s = 0; s < means.length; s++) {
      if (!isIncluded(s)
          || (isQuiet(s) && quantity.isOfLinks() && !(values[s] > ratios.least(s)))) {
        continue;
      }
      Readings.State state = states.apply(s);
      boolean finished = inAny(s, Readings.State.FINISHED) || isIdle(s);
      if (Double.isNaN(means[s])
          || (inAny(s, Readings.State.PERHAPS_FINISHED)
              && state != Readings.State.MEASURED
              && state != Readings.State.PERHAPS_FINISHED)) {
        idle += hasSuchFigure(s) ? 1 : 0;
      } else if (state == Readings.State.IDLE && (isIdle(s) || endsWithCompletions())) {
        idle++;
      } else if (Double.isNaN(values[s])
          || (state == Readings.State.PERHAPS_FINISHED && finished)) {
        unanswered++;
      } else {
        predicted[s] = ratios.counted(s, values[s], means[s], true);
        truth[s] = ratios.counted(s, means[s], values[s], false);
        logs[s] = Math.log(predicted[s] / truth[s]);
        starved.set(
            s,
            quantity == Quantity.GOODPUT
                && (predicted[s] != values[s]
                    || truth[s] != means[s]
                    || status(s).compareTo(FlowStatus.IDLE) > 0));
      }
    }
    return new FlowErrors(logs, predicted, truth, idle, unanswered, starved);
  }

  /**
   * The natural logarithm of a goodput over the true one, both over the whole window. For any but
   * endless flows, {@link #errorsOf(Outcome)} has the ratio that is scored.
   */
  public double logRatio(int flow, double predictedBps) {
    return LogError.signed(predictedBps, goodputBps(flow), floorBps);
  }

  /** One replication against another, averaged over all pairs; empty for a single one. */
  public Optional<LogError> noise() {
    return noise;
  }

  /** One flow's part of {@link #noise()}; zero for a single replication. */
  public double noise(int flow) {
    return spread.noise(flow);
  }

  /** What a perfect model would score against this truth; empty for a single replication. */
  public Optional<LogError> errorFloor() {
    return errorFloor;
  }

  /**
   * A replication's standard deviation as a share of the mean, averaged over the flows; takes two.
   */
  public double relativeDeviation() {
    return spread.relativeDeviation();
  }

  double standardError(FlowErrors errors) {
    return spread.standardError(errors.logRatios());
  }

  private boolean isIncluded(int subject) {
    return quantity.isOfLinks() || included.test(subject);
  }

  private boolean endsWithCompletions() {
    return scenario.measure().mode() != Measure.Mode.STEADY;
  }

  /**
   * Whether a flow is of a kind that has the quantity: an endless one never has a completion time.
   */
  private boolean hasSuchFigure(int subject) {
    if (quantity.isOfLinks()) {
      return false;
    }
    Traffic traffic = scenario.flows().get(subject).traffic();
    return quantity == Quantity.GOODPUT
        || !(traffic instanceof Traffic.Udp
            || (quantity == Quantity.COMPLETION && traffic instanceof Traffic.Endless));
  }

  /** An idle flow, or a channel whose queue or loss is below the least that counts. */
  private boolean isQuiet(int subject) {
    return quantity.isOfLinks() ? means[subject] <= ratios.least(subject) : isIdle(subject);
  }

  private boolean isIdle(int subject) {
    for (Readings run : readings) {
      if (run.states()[subject] != Readings.State.IDLE) {
        return false;
      }
    }
    return true;
  }

  private boolean inAny(int subject, Readings.State state) {
    for (Readings run : readings) {
      if (run.states()[subject] == state) {
        return true;
      }
    }
    return false;
  }
}
