package org.flowtruth.hunt.explain;

import java.util.Optional;
import org.flowtruth.hunt.lab.Attempt;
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
          .orElse(new Check(cause, Check.Verdict.ABSENT, "", "", null));
    } catch (InputException e) {
      String fault = "the changed scenario is not valid: " + e.getMessage();
      return new Check(cause, Check.Verdict.UNTESTED, symptom(suspect).orElse(""), fault, null);
    }
  }

  /** Runs the model and ns-3 on a changed scenario, as often as on the original. */
  final Check experiment(
      Suspect suspect, String symptom, String change, Scenario changed, Lab lab) {
    Attempt attempt = lab.confirm(changed, suspect.trial().truth().replications().size());
    Trial trial = attempt.trial();
    return trial == null
        ? untested(symptom, change, attempt.fault())
        : judge(suspect, symptom, change, trial);
  }

  final Check untested(String symptom, String change, String fault) {
    return new Check(cause, Check.Verdict.UNTESTED, symptom, change + ": " + fault, null);
  }

  /** The cause is established if the error halves, and falls by more than the new noise. */
  final Check judge(Suspect suspect, String symptom, String change, Trial changed) {
    int flow = changed.flow(suspect.id());
    double after = changed.error(flow);
    boolean gone = after <= suspect.error() / 2 && suspect.error() - after > changed.noise(flow);
    String result =
        "%s, the error goes from %s to %s (noise %s)"
            .formatted(
                change,
                FigureText.error(suspect.error()),
                FigureText.error(after),
                FigureText.error(changed.noise(flow)));
    return new Check(
        cause, gone ? Check.Verdict.ESTABLISHED : Check.Verdict.REFUTED, symptom, result, after);
  }
}
