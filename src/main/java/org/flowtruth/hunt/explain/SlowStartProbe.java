package org.flowtruth.hunt.explain;

import java.util.Objects;
import java.util.Optional;
import org.flowtruth.format.Numbers;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** Transfers or warm-ups too short for TCP to reach its steady state. */
final class SlowStartProbe extends Probe {
  private static final double SHORT_TRANSFER_RTTS = 50;
  private static final double SHORT_WARMUP_RTTS = 5;
  private static final double LEAST_DRIFT = 0.3;
  private static final int SIZE_FACTOR = 10;

  SlowStartProbe() {
    super(Cause.SLOW_START);
  }

  /** Whether sizes, and not the clock, decide how much of the measure is start-up. */
  private static boolean sizesDecide(Suspect suspect) {
    Traffic traffic = suspect.scenario().flows().get(suspect.flow()).traffic();
    return suspect.scenario().measure().mode() != Measure.Mode.STEADY
        || traffic instanceof Traffic.Sized
        || traffic instanceof Traffic.OnOff;
  }

  @Override
  Optional<String> symptom(Suspect suspect) {
    int f = suspect.flow();
    Trial trial = suspect.trial();
    double rttSeconds = suspect.rttSeconds(f);
    if (sizesDecide(suspect)) {
      double rtts =
          trial.mean(
                  run ->
                      Objects.requireNonNullElse(
                          run.flows().get(f).completionSeconds(), run.windowSeconds()))
              / rttSeconds;
      return Optional.of("a transfer is measured over " + Numbers.rounded(rtts, 2) + " round trips")
          .filter(text -> rtts < SHORT_TRANSFER_RTTS);
    }
    if (!canWaitLonger(suspect.scenario())) {
      return Optional.empty();
    }
    double drift = trial.drift(f);
    if (drift * Math.signum(trial.signedError(f)) >= LEAST_DRIFT) {
      return Optional.of(
          "the rate still moves towards the model's, by a factor of %s between the window's halves"
              .formatted(Numbers.rounded(Math.exp(Math.abs(drift)), 2)));
    }
    double headStartSeconds =
        suspect.scenario().measure().warmup().seconds()
            - suspect.scenario().flows().get(f).start().seconds();
    return Optional.of("the window opens in the flow's first round trips")
        .filter(text -> headStartSeconds < SHORT_WARMUP_RTTS * rttSeconds);
  }

  /** Whether a later window would still see every flow. */
  private static boolean canWaitLonger(Scenario scenario) {
    return scenario.flows().stream()
        .noneMatch(flow -> flow.stop() != null || flow.traffic() instanceof Traffic.Sized);
  }

  @Override
  Check test(Suspect suspect, String symptom, Lab lab) {
    Scenario scenario = suspect.scenario();
    Measure measure = scenario.measure();
    if (sizesDecide(suspect)) {
      Scenario longer =
          scenario.withFlows(scenario.flows().stream().map(SlowStartProbe::longer).toList());
      String change = "with transfers " + SIZE_FACTOR + " times as long";
      return experiment(suspect, symptom, change, longer, lab);
    }
    Time warmup = new Time(2 * measure.endSeconds());
    Measure later =
        new Measure(
            measure.mode(),
            warmup,
            measure.duration(),
            measure.startJitter(),
            measure.sampleInterval());
    return experiment(
        suspect, symptom, "with a warm-up of " + warmup, scenario.withMeasure(later), lab);
  }

  private static Flow longer(Flow flow) {
    if (flow.traffic() instanceof Traffic.Sized sized) {
      return flow.withTraffic(new Traffic.Sized(new Size(SIZE_FACTOR * sized.size().bytes())));
    }
    if (flow.traffic() instanceof Traffic.OnOff source) {
      return flow.withTraffic(
          new Traffic.OnOff(longer(source.sizeBytes()), longer(source.thinkSeconds())));
    }
    return flow;
  }

  private static Distribution longer(Distribution law) {
    return law.times(SIZE_FACTOR);
  }
}
