package org.flowtruth.truth;

import org.flowtruth.format.Phrases;

/** Where a truth's runs came from. */
public record RunCounts(int simulated, int reused, int withoutFigures) {
  RunCounts plus(RunCounts other) {
    return new RunCounts(
        simulated + other.simulated, reused + other.reused, withoutFigures + other.withoutFigures);
  }

  @Override
  public String toString() {
    return Phrases.count(simulated, "run")
        + " simulated, "
        + reused
        + " reused"
        + (withoutFigures == 0 ? "" : ", " + withoutFigures + " failed or unsupported");
  }
}
