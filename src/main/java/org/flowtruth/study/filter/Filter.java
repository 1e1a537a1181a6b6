package org.flowtruth.study.filter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Scenario pre-filtering (Dutta, Goel and Heidemann): a fast model decides which scenarios are
 * worth a packet-level run. It costs one run of the model, and one more for each disagreement.
 */
public record Filter(Model model, List<Condition> conditions) {
  public Filter {
    conditions = List.copyOf(conditions);
  }

  public Judgement judge(Scenario scenario, RunOptions options) {
    List<@Nullable Double> values = new ArrayList<>(Collections.nCopies(conditions.size(), null));
    Outcome outcome;
    try {
      outcome = Unanswered.unlessOk(model, scenario, options);
    } catch (Unanswered e) {
      return new Judgement(Judgement.Kind.UNANSWERED, values, String.valueOf(e.getMessage()));
    }
    boolean fails = false;
    String doubt = "";
    for (int c = 0; c < conditions.size(); c++) {
      try {
        double value = conditions.get(c).value(scenario, outcome, options);
        values.set(c, value);
        fails |= !conditions.get(c).holdsFor(value);
      } catch (Unanswered e) {
        doubt = conditions.get(c) + ": " + e.getMessage();
      }
    }
    Judgement.Kind passed = doubt.isEmpty() ? Judgement.Kind.KEPT : Judgement.Kind.UNANSWERED;
    return new Judgement(fails ? Judgement.Kind.DROPPED : passed, values, doubt);
  }
}
