package org.flowtruth.model.utility;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Parameter;
import org.flowtruth.engine.Parameters;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Timeline;
import org.flowtruth.engine.Warning;
import org.flowtruth.model.shared.transport.Transports;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;

/** Low's models. The parameters mean what those of {@code lv08} do, so only the sharing differs. */
record UtilityModel(Utility utility, double alpha, double beta, double gammaBytes, double epsilon)
    implements Engine {
  static final String PAPER =
      "Low, A duality model of TCP and queue management algorithms, 2003, as in Velho et al.";
  static final String LIMITS =
      "No queues or timeouts: the delay is fixed, and a link fills exactly. No onoff flows, and no"
          + " overload by udp or mice. Even with epsilon, ACKs barely slow a flow.";
  static final List<Parameter> PARAMETERS =
      List.of(
          new Parameter.Real(
              "alpha", 0, 0, 1e4, "a sized flow first waits this many one-way latencies"),
          new Parameter.Real("beta", 0.97, 0.01, 1, "the share of a flow's rate that is goodput"),
          new Parameter.Real(
              "gamma", 0, 0, 1e9, "bytes that each link adds to the latency, over its bandwidth"),
          new Parameter.Real(
              "epsilon",
              0,
              0,
              1,
              "the share of a flow's rate that its ACKs take on the way back; 0.05 in lv08-cross"));

  static UtilityModel of(Utility utility, Parameters parameters) {
    return new UtilityModel(
        utility,
        parameters.number("alpha"),
        parameters.number("beta"),
        parameters.number("gamma"),
        parameters.number("epsilon"));
  }

  @Override
  public Outcome run(Scenario scenario, RunOptions options) {
    UtilitySolver solver = new UtilitySolver(scenario, this);
    for (int f = 0; f < scenario.flows().size(); f++) {
      Flow flow = scenario.flows().get(f);
      if (flow.traffic() instanceof Traffic.OnOff) {
        return Outcome.unsupported(
            "\"" + flow.id() + "\" is onoff, which has neither a fixed load nor a utility");
      }
      if (utility == Utility.VEGAS && solver.isLossyAndElastic(f)) {
        return Outcome.unsupported(
            "\"" + flow.id() + "\" crosses a lossy link, and the utility of Vegas knows no loss");
      }
    }
    Outcome outcome = Timeline.run(scenario, solver, options);
    return solver.objection().map(Outcome::unsupported).orElse(outcome);
  }

  @Override
  public List<Warning> warnings(Scenario scenario) {
    Tcp.Variant modelled = utility == Utility.RENO ? Tcp.Variant.NEWRENO : Tcp.Variant.VEGAS;
    Optional<String> other = Transports.unknown(scenario, Set.of(modelled));
    if (other.isEmpty()) {
      return List.of();
    }
    String message =
        "the utility is that of "
            + Spelling.of(modelled)
            + ", and the scenario's TCP is "
            + other.get();
    return List.of(new Warning("other-variant", message, List.of()));
  }
}
