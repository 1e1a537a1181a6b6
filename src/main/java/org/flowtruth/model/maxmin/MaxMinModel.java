package org.flowtruth.model.maxmin;

import java.util.List;
import java.util.Optional;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Timeline;
import org.flowtruth.engine.Warning;
import org.flowtruth.model.shared.validity.Validity;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Scenario;

/**
 * The max-min family of Velho et al. (eq. 4 to 8); {@link Lv08Provider} explains the parameters.
 */
record MaxMinModel(
    double alpha, double beta, double gammaBytes, double epsilon, boolean windowBound)
    implements Engine {
  static final String PAPER =
      "Velho, Schnorr, Casanova and Legrand, Flow-level network models: have we reached the limits?";
  static final String LIMITS =
      "Endless and sized TCP flows on links without wire loss. Blind to queues and to the TCP variant.";

  @Override
  public Outcome run(Scenario scenario, RunOptions options) {
    Optional<String> reason = unsupported(scenario);
    return reason.isPresent()
        ? Outcome.unsupported(reason.get())
        : Timeline.run(scenario, new MaxMinRates(scenario, this), options);
  }

  @Override
  public List<Warning> warnings(Scenario scenario) {
    return Validity.check(scenario);
  }

  private static Optional<String> unsupported(Scenario scenario) {
    boolean anyLossy = false;
    for (Link link : scenario.links()) {
      anyLossy |= link.loss() > 0;
    }
    for (int f = 0; f < scenario.flows().size(); f++) {
      Flow flow = scenario.flows().get(f);
      if (!flow.traffic().kind().equals("tcp")) {
        return Optional.of(
            "flow \""
                + flow.id()
                + "\" is "
                + flow.traffic().kind()
                + ", and max-min sharing knows only bulk TCP");
      }
      for (int channel : anyLossy ? scenario.route(f) : new int[0]) {
        if (scenario.network().link(channel).loss() > 0) {
          return Optional.of(
              scenario.network().label(channel) + " is lossy, and max-min sharing knows no loss");
        }
      }
    }
    return Optional.empty();
  }
}
