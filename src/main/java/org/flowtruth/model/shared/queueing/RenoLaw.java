package org.flowtruth.model.shared.queueing;

import java.util.List;
import org.flowtruth.engine.Parameter;
import org.flowtruth.engine.Parameters;

/**
 * The user's choice of how TCP answers loss.
 *
 * @param fullForm PFTK's full form instead of its short one
 * @param roundsPerIncrease see {@link Pftk}
 */
public record RenoLaw(boolean fullForm, double roundsPerIncrease) {
  public static final Parameter FORM =
      new Parameter.Choice("pftk", List.of("short", "full"), "the form of the PFTK formula");

  /** 1 even with delayed ACKs, as Linux and our ns-3 count acknowledged segments and not ACKs. */
  public static final Parameter ROUNDS =
      new Parameter.Real("b", 1, 0.25, 8, "round trips in which a window grows by one segment");

  public static RenoLaw of(Parameters parameters) {
    return new RenoLaw(
        parameters.word(FORM.name()).equals("full"), parameters.number(ROUNDS.name()));
  }
}
