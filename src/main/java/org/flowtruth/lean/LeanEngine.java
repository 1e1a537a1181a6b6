package org.flowtruth.lean;

import java.util.List;
import java.util.Optional;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Warning;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/**
 * A packet simulator for flowtruth's scenarios and nothing else, written from the RFCs and papers.
 * It measures as the ns-3 worker does. The same scenario and seed give the same outcome.
 */
public final class LeanEngine implements Engine {
  /** Part of a stored run's key. Raise it with every change that can alter an answer. */
  public static final int REVISION = 7;

  static final int MOST_OPEN_TRANSFERS = 65_535;

  private static final double UNFINISHED_SHARE = 0.1;
  private static final double MOST_SECONDS = 4e6;
  private static final long MOST_MEMBERS = 5_000_000;
  private static final double LEAST_PACKET_SECONDS = 1e-9;

  @Override
  public Outcome run(Scenario scenario, RunOptions options) {
    return unsupportedReason(scenario)
        .map(Outcome::unsupported)
        .orElseGet(() -> withDoubts(new Simulation(scenario, options).run()));
  }

  /**
   * An engine for repeated runs of one scenario, on one thread. It fails a run that passes {@code
   * mostEvents}, and a repeat that it expects to take all runs past {@code totalHops}.
   */
  public static Engine within(long mostEvents, long totalHops) {
    return new Engine() {
      private long spentHops;
      private long lastHops;

      @Override
      public Outcome run(Scenario scenario, RunOptions options) {
        Optional<String> reason = unsupportedReason(scenario);
        if (reason.isPresent()) {
          return Outcome.unsupported(reason.get());
        }
        if (spentHops + lastHops > totalHops) {
          return Outcome.failed("the budget is spent");
        }
        Simulation simulation = new Simulation(scenario, options, mostEvents);
        Outcome outcome = simulation.run();
        // Even a channel that nothing crosses has a result to be made.
        lastHops = simulation.hops() + scenario.network().channelCount();
        spentHops += lastHops;
        return outcome;
      }
    };
  }

  private static Outcome withDoubts(Outcome outcome) {
    List<String> flows =
        outcome.flows().stream()
            .filter(
                flow ->
                    flow.details().getOrDefault("unfinished_transfers", 0.0)
                        > UNFINISHED_SHARE * flow.details().getOrDefault("transfers", 0.0))
            .map(FlowResult::id)
            .toList();
    String message =
        "over a tenth of the transfers had not finished, so completion_s may be too low";
    return flows.isEmpty()
        ? outcome
        : outcome.plusWarnings(List.of(new Warning("unfinished-transfers", message, flows)));
  }

  private static Optional<String> unsupportedReason(Scenario scenario) {
    if (scenario.measure().endSeconds() > MOST_SECONDS) {
      return Optional.of("a run of over 4000000s, which lean's clock of picoseconds cannot count");
    }
    long members = scenario.flows().stream().mapToLong(Flow::count).sum();
    if (members > MOST_MEMBERS) {
      return Optional.of(members + " members in all; lean takes at most " + MOST_MEMBERS);
    }
    double mostBps = 8.0 * scenario.tcp().dataPacketBytes() / LEAST_PACKET_SECONDS;
    Network network = scenario.network();
    for (int f = 0; f < scenario.flows().size(); f++) {
      Flow flow = scenario.flows().get(f);
      double bps = flow.traffic() instanceof Traffic.Udp udp ? udp.rate().bps() : 0;
      for (int channel : scenario.route(f)) {
        bps = Math.max(bps, network.capacityBps(channel));
      }
      if (bps > mostBps) {
        return Optional.of(
            "flow \"%s\" meets a rate of %s, and in lean a packet must take 1ns or more"
                .formatted(flow.id(), new Rate(bps)));
      }
    }
    return Optional.empty();
  }
}
