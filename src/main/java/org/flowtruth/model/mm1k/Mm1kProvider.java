package org.flowtruth.model.mm1k;

import java.util.List;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.ModelProvider;
import org.flowtruth.engine.Parameter;
import org.flowtruth.engine.Parameters;
import org.flowtruth.model.shared.queueing.RenoLaw;

/** Offers {@code mm1k}. */
public final class Mm1kProvider implements ModelProvider {
  @Override
  public String name() {
    return "mm1k";
  }

  @Override
  public String summary() {
    return "The fixed point of mice and elephants at one drop-tail bottleneck.";
  }

  @Override
  public String paper() {
    return "Ayesta, Avrachenkov, Altman, Barakat and Dube, Simulation analysis and fixed point"
        + " approach for multiplexed TCP flows";
  }

  @Override
  public String limits() {
    return "NewReno only, and every flow must cross one drop-tail link in one direction. Poisson"
        + " arrivals need many access links much slower than the bottleneck; batches are for"
        + " fast ones. A sized flow has no slow start.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter.Choice(
            "arrivals",
            List.of("poisson", "batch"),
            "packets of short transfers arrive singly, or a slow-start window at a time"),
        RenoLaw.FORM,
        RenoLaw.ROUNDS);
  }

  @Override
  public Engine create(Parameters parameters) {
    return new Mm1k(RenoLaw.of(parameters), parameters.word("arrivals").equals("batch"));
  }
}
