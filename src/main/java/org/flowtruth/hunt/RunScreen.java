package org.flowtruth.hunt;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.engine.Status;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.format.Sha256;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.Jury;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.space.Genome;
import org.flowtruth.hunt.space.Space;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;

/** Keeps from the search what is not worth a run: repeats, and what the model has no answer for. */
final class RunScreen {
  private static final int MOST_DRAWS = 2000;

  /** A program that fails may take its whole time limit to do so. */
  private static final int MOST_FAILURES_AT_FIRST = 5;

  private static final int MOST_FAILURES_IN_A_ROW = 50;
  private static final int MOST_REFUSALS_IN_A_ROW = 200;

  private final Jury jury;
  private final Lab lab;
  private final Space space;
  private final Set<String> seen = new HashSet<>();
  private Hunt.Refusals refusals = new Hunt.Refusals(0, null);
  private boolean answered;
  private String lastWarning = "";

  /** A scenario that may run, with the model's answer. */
  record Admitted(Genome genome, Scenario scenario, Outcome prediction) {}

  RunScreen(Jury jury, Space space) {
    this.jury = jury;
    lab = jury.searcher();
    this.space = space;
  }

  /** Whether the scenario is new and within the space; this does not run the model. */
  boolean isOpen(Genome genome) {
    Scenario scenario = jury.asRun(genome.scenario());
    return !seen.contains(digest(scenario))
        && (!space.validOnly() || isValid(lab.model().warnings(scenario)));
  }

  private static String digest(Scenario scenario) {
    return Sha256.shortHex(ScenarioWriter.BRIEF.text(Edits.pruned(scenario)));
  }

  private boolean isValid(List<Warning> warnings) {
    lastWarning = warnings.isEmpty() ? lastWarning : warnings.get(0).toString();
    return warnings.isEmpty();
  }

  /** A uniform draw that {@link #isOpen}, or the last one tried if the space seems used up. */
  Genome draw(RandomGenerator random, UnaryOperator<Genome> shape) {
    Genome genome = shape.apply(Genome.random(space, random));
    for (int draw = 1; draw < MOST_DRAWS && !isOpen(genome); draw++) {
      genome = shape.apply(Genome.random(space, random));
    }
    return genome;
  }

  /** The chooser's next usable scenario; empty if the space has no more. */
  Optional<Admitted> admit(Supplier<Genome> chooser) {
    int failures = 0;
    int closed = 0;
    for (int refused = 0; refused < MOST_REFUSALS_IN_A_ROW && closed < 4; refused++) {
      Genome genome = chooser.get();
      if (!isOpen(genome)) {
        closed++;
        continue;
      }
      Scenario scenario = jury.asRun(genome.scenario());
      seen.add(digest(scenario));
      Outcome prediction = lab.predict(scenario);
      if (!prediction.isOk()) {
        refusals = refusals.plus(new Hunt.Refusal(scenario, prediction));
        failures += prediction.status() == Status.FAILED ? 1 : 0;
        if (failures >= (answered ? MOST_FAILURES_IN_A_ROW : MOST_FAILURES_AT_FIRST)) {
          break;
        }
      } else if (!space.validOnly() || isValid(prediction.warnings())) {
        answered = true;
        return Optional.of(new Admitted(genome, scenario, prediction));
      }
    }
    if (!answered) {
      throw nothingToRun(failures > 0);
    }
    return Optional.empty();
  }

  private RuntimeException nothingToRun(boolean failed) {
    String model = lab.model().label();
    Hunt.Refusal example = refusals.example();
    if (example == null) {
      return new InputException(
          "validOnly",
          "no scenario drawn from the space is in the domain of "
              + model
              + " ("
              + lastWarning
              + ")",
          "move the space's bounds, or remove validOnly");
    }
    String reason = example.outcome().message();
    return failed
        ? new RunException(model + " failed on every scenario: " + reason)
        : new InputException(
            "--space",
            model + " has no answer for any scenario drawn from the space (" + reason + ")",
            "give a space file that suits the model");
  }

  Hunt.Refusals refusals() {
    return refusals;
  }
}
