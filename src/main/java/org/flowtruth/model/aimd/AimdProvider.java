package org.flowtruth.model.aimd;

import java.util.List;
import java.util.Optional;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.ModelProvider;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Parameter;
import org.flowtruth.engine.Parameters;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.model.shared.dynamic.Support;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Scenario;

/** Offers {@code aimd}; docs/models/aimd.md has its equations. */
public final class AimdProvider implements ModelProvider {
  @Override
  public String name() {
    return "aimd";
  }

  @Override
  public String summary() {
    return "Stochastic multi-AIMD: rates grow until a buffer overflows, then some of them halve";
  }

  @Override
  public String paper() {
    return "Baccelli and Hong, Flow Level Simulation of Large IP Networks, INFOCOM 2003";
  }

  @Override
  public String limits() {
    return "NewReno over drop-tail queues only. It has no timeouts, takes packets to be evenly"
        + " paced, and holds for buffers that drain in much less than an RTT.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter.Choice(
            "dynamics",
            List.of("nonlinear", "linear"),
            "buffers fill and lengthen the RTT, or congestion begins as soon as a link is full"),
        new Parameter.Choice(
            "losses",
            List.of("rate-dependent", "rate-independent"),
            "a sender's chance of a loss at an epoch follows its own rate, or its flow's mean"),
        new Parameter.Real(
            "sync", 0, 0, 1, "a fixed synchronisation rate; 0 estimates it at each epoch"),
        Parameter.Choice.flag(
            "slowStart", true, "connections begin with slow start, or else from a rate of zero"),
        Support.growthParameter(),
        new Parameter.Real(
            "resolution",
            0.05,
            0.001,
            0.25,
            "the least time between epochs, as a share of the shortest RTT"));
  }

  @Override
  public Engine create(Parameters parameters) {
    return (scenario, options) -> {
      PacketView view = new PacketView(scenario);
      return Support.refusal(view, List.of("droptail"))
          .or(() -> tooManySenders(scenario))
          .map(Outcome::unsupported)
          .orElseGet(() -> new AimdRun(view, parameters, options).run());
    };
  }

  private static Optional<String> tooManySenders(Scenario scenario) {
    long members = scenario.flows().stream().mapToLong(Flow::count).sum();
    return members > Runtime.getRuntime().maxMemory() / 64
        ? Optional.of(
            "the state of "
                + members
                + " members does not fit the Java heap; raise it with -Xmx, or use fluid")
        : Optional.empty();
  }
}
