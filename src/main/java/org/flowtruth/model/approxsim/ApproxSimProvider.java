package org.flowtruth.model.approxsim;

import java.util.List;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.ModelProvider;
import org.flowtruth.engine.Parameter;
import org.flowtruth.engine.Parameters;
import org.flowtruth.model.shared.queueing.RenoLaw;

/** Offers {@code approx-sim}. */
public final class ApproxSimProvider implements ModelProvider {
  @Override
  public String name() {
    return "approx-sim";
  }

  @Override
  public String summary() {
    return "A network fixed point of PFTK elephants, mice, M/M/1/K and Markovian RED queues.";
  }

  @Override
  public String paper() {
    return "Dutta, Goel and Heidemann, Faster network design with scenario pre-filtering, 2001";
  }

  @Override
  public String limits() {
    return "NewReno on drop-tail or RED, without ECN. Takes packets for Poisson, so it finds"
        + " queues and loss where smooth traffic has none, and misses the loss of bursts."
        + " A sized flow has no slow start.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        RenoLaw.FORM,
        RenoLaw.ROUNDS,
        Parameter.Choice.flag(
            "spacing", false, "RED drops 2/3 of its profile with wait, and twice it without"));
  }

  @Override
  public Engine create(Parameters parameters) {
    return new ApproxSim(RenoLaw.of(parameters), parameters.flag("spacing"));
  }
}
