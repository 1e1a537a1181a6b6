package org.flowtruth.hunt.explain;

import java.util.Optional;
import org.flowtruth.hunt.lab.Attempt;
import org.flowtruth.hunt.lab.FigureText;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;

/** Looks for one cause: first for its symptom, which is free, then by a counter-experiment. */
abstract class Probe {
  private final Cause cause;

  Probe(Cause cause) {
    this.cause = cause;
  }

  final Cause cause() {
    return cause;
  }

  /** What the runs at hand show of this cause, if anything. */
  abstract Optional<String> symptom(Suspect suspect);

  /** Takes the cause away, and sees whether the error goes with it. */
  abstract Check test(Suspect suspect, String symptom, Lab lab);

  final Check check(Suspect suspect, Lab lab) {
    try {
      return symptom(suspect)
          .map(symptom -> test(suspect, symptom, lab))
          .orElse(new Check(cause, Check.Verdict.ABSENT, "", ""));
    } catch (InputException e) {
      String fault = "the changed scenario is not valid: " + e.getMessage();
      return new Check(cause, Check.Verdict.UNTESTED, symptom(suspect).orElse(""), fault);
    }
  }

  /** Runs the model and the truth on a changed scenario, as often as on the original. */
  final Check experiment(
      Suspect suspect, String symptom, String change, Scenario changed, Lab lab) {
    if (changed.equals(suspect.scenario())) {
      return untested(symptom, change, "that is the scenario as it stands");
    }
    Attempt attempt = lab.confirm(changed, suspect.trial().replications());
    Trial trial = attempt.trial();
    return trial == null
        ? untested(symptom, change, attempt.fault())
        : judge(suspect, symptom, change, trial);
  }

  final Check untested(String symptom, String change, String fault) {
    return new Check(cause, Check.Verdict.UNTESTED, symptom, change + ": " + fault);
  }

  /** The error must halve, and fall by more than the new noise. */
  static boolean isGone(double before, double after, double noiseAfter) {
    return after <= before / 2 && before - after > noiseAfter;
  }

  final Check judge(Suspect suspect, String symptom, String change, Trial changed) {
    int flow = changed.flow(suspect.id());
    if (!changed.metric().isOfSlowdowns() && Double.isNaN(changed.flowErrors().logRatios()[flow])) {
      return untested(symptom, change, "the flow is no longer measured");
    }
    double after = Math.abs(changed.signedFault(flow));
    double noise = changed.faultNoise(flow);
    boolean gone = isGone(suspect.error(), after, noise);
    String result =
        "%s, the error goes from %s to %s (noise %s)"
            .formatted(
                change,
                FigureText.error(suspect.error()),
                FigureText.error(after),
                FigureText.error(noise));
    return new Check(
        cause,
        gone ? Check.Verdict.ESTABLISHED : Check.Verdict.REFUTED,
        symptom,
        result,
        after,
        noise,
        changed);
  }
}
