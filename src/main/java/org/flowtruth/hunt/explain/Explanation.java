package org.flowtruth.hunt.explain;

import java.util.List;
import org.flowtruth.engine.Warning;
import org.flowtruth.hunt.lab.Trial;

/**
 * Why a model is wrong on a scenario, by experiments on one truth.
 *
 * @param flow the flow that the checks are about
 * @param together where no cause does it alone: experiments that halve the error, each made on top
 *     of those before it
 * @param warnings where the scenario leaves the model's own domain of validity
 */
public record Explanation(
    String model,
    Trial trial,
    int flow,
    Cause cause,
    List<Check> checks,
    List<Check> together,
    List<Warning> warnings) {
  public Explanation {
    checks = List.copyOf(checks);
    together = List.copyOf(together);
    warnings = List.copyOf(warnings);
  }

  public String flowId() {
    return trial.scenario().flows().get(flow).id();
  }

  /** The causes that act together with {@link #cause}. */
  public List<String> otherCauses() {
    return together.stream()
        .map(Check::cause)
        .filter(one -> one != cause)
        .map(Cause::toString)
        .toList();
  }

  /** Whether an experiment that was not run might have given another cause. */
  public boolean isOpen() {
    return checks.stream()
        .takeWhile(check -> check.verdict() != Check.Verdict.ESTABLISHED)
        .anyMatch(check -> check.verdict() == Check.Verdict.UNTESTED);
  }
}
