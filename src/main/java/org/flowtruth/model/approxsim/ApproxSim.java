package org.flowtruth.model.approxsim;

import java.util.Optional;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.model.shared.queueing.NetworkState;
import org.flowtruth.model.shared.queueing.Pftk;
import org.flowtruth.model.shared.queueing.RedProfile;
import org.flowtruth.model.shared.queueing.RenoLaw;
import org.flowtruth.model.shared.queueing.RenoOnly;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;

/**
 * Gives each channel its queue's curve, and runs the fixed point.
 *
 * @param spacedDrops whether RED's loss is corrected for the spacing of its drops
 */
record ApproxSim(RenoLaw law, boolean spacedDrops) implements Engine {
  @Override
  public Outcome run(Scenario scenario, RunOptions options) {
    Optional<String> objection = RenoOnly.objection(scenario);
    if (objection.isPresent()) {
      return Outcome.unsupported(objection.get());
    }
    NetworkState state = new NetworkState(scenario, law);
    double window = Pftk.of(scenario.tcp(), 1).maxWindowPackets();
    double faintLoss = Math.min(1e-4, 0.1 / (window * window));
    Network network = scenario.network();
    QueueCurve[] curves = new QueueCurve[network.channelCount()];
    for (int c = 0; c < curves.length; c++) {
      QueueDisc queue = network.link(c).queue();
      if (queue instanceof QueueDisc.Red red && !scenario.tcp().ecn()) {
        curves[c] =
            new MarkovRedCurve(red, spacedDrops ? RedProfile.spacingFactor(red) : 1, faintLoss);
      } else if (queue instanceof QueueDisc.DropTail || state.trips().crossingCount(c) == 0) {
        curves[c] = new DropTailCurve(queue.limitPackets() + 1.0);
      } else {
        return Outcome.unsupported(
            network.label(c)
                + " has a "
                + queue.type()
                + (scenario.tcp().ecn() ? " queue with ECN" : " queue")
                + "; the model knows droptail, and red without ECN");
      }
    }
    return new ApproxSimSolver(state, curves, faintLoss).run(options);
  }
}
