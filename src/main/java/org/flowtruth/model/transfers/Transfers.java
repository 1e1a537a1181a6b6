package org.flowtruth.model.transfers;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.ModelProvider;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Parameter;
import org.flowtruth.engine.Parameters;
import org.flowtruth.model.shared.transport.Transports;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;

/** Offers {@code transfers}. */
public final class Transfers implements ModelProvider {
  private static final String STEPS = "steps";
  private static final String DRAWS = "draws";
  private static final long MOST_FURTHER_MEMBERS = 1_000_000;

  @Override
  public String name() {
    return "transfers";
  }

  @Override
  public String summary() {
    return "Completion times, from ACK-clocked windows and fluid queues";
  }

  @Override
  public String paper() {
    return "flowtruth's own: docs/models/transfers.md";
  }

  @Override
  public String limits() {
    return "Sized and endless NewReno, Cubic and DCTCP flows with SACK, on drop-tail and step"
        + " queues. Rough where timeouts rule.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        new Parameter.Real(
            STEPS, 2, 2, 64, "steps of a busy flow in each round trip, doubled without ECN"),
        new Parameter.Real(
            DRAWS,
            15,
            1,
            1000,
            "the most runs, with different luck, of transfers that lose packets"));
  }

  @Override
  public Engine create(Parameters parameters) {
    double steps = parameters.number(STEPS);
    int draws = (int) Math.round(parameters.number(DRAWS));
    return (scenario, options) ->
        objection(scenario)
            .map(Outcome::unsupported)
            .orElseGet(() -> Draws.outcome(scenario, steps, draws));
  }

  private static Optional<String> objection(Scenario scenario) {
    Tcp tcp = scenario.tcp();
    if (!tcp.sack()) {
      return Optional.of("transfers mends losses as SACK does, and tcp.sack is false");
    }
    if (Math.min(tcp.initialWindowSegments(), tcp.maxWindow().bytes() / tcp.mssBytes())
        < tcp.delayedAckSegments()) {
      return Optional.of("transfers has no delayed-ACK timer, and the first window fills no ACK");
    }
    if (scenario.flows().stream().mapToLong(flow -> flow.count() - 1).sum()
        > MOST_FURTHER_MEMBERS) {
      return Optional.of("transfers follows each member of a count, and there are over a million");
    }
    for (int f = 0; f < scenario.flows().size(); f++) {
      Flow flow = scenario.flows().get(f);
      if (!(flow.traffic() instanceof Traffic.Sized || flow.traffic() instanceof Traffic.Endless)) {
        return Optional.of("transfers knows only flows of the kind tcp, and not " + flow.id());
      }
      for (int channel : scenario.route(f)) {
        QueueDisc queue = scenario.network().link(channel).queue();
        if (!(queue instanceof QueueDisc.DropTail || queue instanceof QueueDisc.Step)) {
          return Optional.of(
              "transfers knows droptail and step, but "
                  + scenario.network().label(channel)
                  + " has "
                  + queue.type());
        }
      }
    }
    return Transports.unknown(
            scenario, Set.of(Tcp.Variant.NEWRENO, Tcp.Variant.CUBIC, Tcp.Variant.DCTCP))
        .map(variant -> "transfers knows newreno, cubic and dctcp, not " + variant);
  }
}
