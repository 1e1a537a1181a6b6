package org.flowtruth.model.mm1k;

import java.util.Optional;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.model.shared.queueing.NetworkState;
import org.flowtruth.model.shared.queueing.RenoLaw;
import org.flowtruth.model.shared.queueing.RenoOnly;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;

/** Finds the scenario's one bottleneck, and runs the fixed point on it. */
record Mm1k(RenoLaw law, boolean inBatches) implements Engine {
  @Override
  public Outcome run(Scenario scenario, RunOptions options) {
    Optional<String> objection = RenoOnly.objection(scenario);
    if (objection.isPresent()) {
      return Outcome.unsupported(objection.get());
    }
    int bottleneck = bottleneck(scenario);
    if (bottleneck < 0) {
      return Outcome.unsupported(
          "the model has one bottleneck, and no link is crossed by every flow in one direction");
    }
    Network network = scenario.network();
    QueueDisc queue = network.link(bottleneck).queue();
    if (!(queue instanceof QueueDisc.DropTail)) {
      return Outcome.unsupported(
          "the bottleneck, "
              + network.label(bottleneck)
              + ", has a "
              + queue.type()
              + " queue; the model knows only droptail");
    }
    Mm1kSolver solver = new Mm1kSolver(new NetworkState(scenario, law), bottleneck, inBatches);
    Outcome outcome = solver.run(options);
    if (solver.secondBottleneck() >= 0) {
      return Outcome.unsupported(
          "the model has one bottleneck, "
              + network.label(bottleneck)
              + ", but mice or datagrams overload "
              + network.label(solver.secondBottleneck()));
    }
    return outcome;
  }

  /** The slowest of the channels that every flow crosses, the first among equals; or -1. */
  private static int bottleneck(Scenario scenario) {
    Network network = scenario.network();
    int[] crossings = new int[network.channelCount()];
    for (int f = 0; f < scenario.flows().size(); f++) {
      for (int channel : scenario.route(f)) {
        crossings[channel]++;
      }
    }
    int slowest = -1;
    for (int channel : scenario.route(0)) {
      if (crossings[channel] == scenario.flows().size()
          && (slowest < 0 || network.capacityBps(channel) < network.capacityBps(slowest))) {
        slowest = channel;
      }
    }
    return slowest;
  }
}
