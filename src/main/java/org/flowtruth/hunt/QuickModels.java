package org.flowtruth.hunt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.model.Model;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;

/** Quick built-in models, whose answers and disagreements describe a flow before ns-3 runs it. */
final class QuickModels {
  /** The most trusted first. */
  private static final List<String> PANEL = List.of("roundtrip", "lv08-cross", "lv08");

  /** Models that solve for a steady state, and so can be asked a hundred times for each run. */
  private static final Set<String> QUICK =
      Set.of("maxmin", "lv08", "lv08-cross", "roundtrip", "reno-utility", "vegas-utility", "mm1k");

  /** How many of the features, from the first, are disagreements. */
  static final int DISAGREEMENTS = PANEL.size() - 1;

  private final List<Model> models;

  /**
   * One flow, as the panel sees it.
   *
   * @param logBps the logarithm of the rate that the most trusted adviser with an answer gives
   * @param features scaled so that a difference of 1 is a notable one
   */
  record Opinion(double logBps, List<Double> features) {}

  QuickModels() {
    ModelCatalog catalog = ModelCatalog.standard();
    models = PANEL.stream().map(catalog::resolve).toList();
  }

  /** By name and not by the clock, so that a hunt repeats. */
  static boolean isQuick(Model model) {
    return QUICK.contains(model.resolved().split(":", 2)[0]);
  }

  /** The logarithm of a rate, above a floor that keeps starved flows from ruling a fit. */
  static double log(double bps) {
    return StrictMath.log(Math.max(bps, 1000));
  }

  List<Opinion> on(Scenario scenario) {
    List<Outcome> answers = models.stream().map(m -> m.run(scenario, RunOptions.of(1))).toList();
    Optional<Outcome> trusted = answers.stream().filter(Outcome::isOk).findFirst();
    double[] members = new double[scenario.network().channelCount()];
    for (int f = 0; f < scenario.flows().size(); f++) {
      for (int channel : scenario.route(f)) {
        members[channel] += scenario.flows().get(f).count();
      }
    }
    List<Opinion> opinions = new ArrayList<>();
    for (int f = 0; f < scenario.flows().size(); f++) {
      int bottleneck = mostCrowded(scenario, f, members);
      double shareBps = scenario.network().capacityBps(bottleneck) / members[bottleneck];
      double logBps = log(trusted.isEmpty() ? shareBps : trusted.get().flows().get(f).goodputBps());
      List<Double> features = new ArrayList<>();
      for (Outcome answer : answers.subList(1, answers.size())) {
        features.add(answer.isOk() ? log(answer.flows().get(f).goodputBps()) - logBps : 0);
      }
      features.add(logBps - log(shareBps));
      describe(scenario, f, bottleneck, members, features);
      opinions.add(new Opinion(logBps, features));
    }
    return opinions;
  }

  private static int mostCrowded(Scenario scenario, int flow, double[] members) {
    return Arrays.stream(scenario.route(flow))
        .boxed()
        .min(Comparator.comparingDouble(c -> scenario.network().capacityBps(c) / members[c]))
        .orElseThrow();
  }

  /** The dimensionless numbers that TCP's regime turns on. */
  private static void describe(
      Scenario scenario, int flow, int bottleneck, double[] members, List<Double> features) {
    Network network = scenario.network();
    QueueDisc queue = network.link(bottleneck).queue();
    double rttSeconds = FlowPaths.baseRttSeconds(scenario, flow);
    double pipePackets = rttSeconds / FlowPaths.packetSeconds(scenario, bottleneck);
    double roomPackets = (pipePackets + queue.limitPackets()) / members[bottleneck];
    double windowPackets = scenario.tcp().maxWindow().bytes() / scenario.tcp().mssBytes();
    double ackWaitSeconds = 0;
    double reverseMembers = 0;
    double wireLoss = 0;
    for (int channel : scenario.route(flow)) {
      int back = Network.reverse(channel);
      double packets =
          Math.min(network.link(back).queue().limitPackets(), members[back] * windowPackets);
      ackWaitSeconds += packets * FlowPaths.packetSeconds(scenario, back);
      reverseMembers = Math.max(reverseMembers, members[back]);
      wireLoss += network.link(channel).loss();
    }
    double bothWaysSeconds =
        rttSeconds + queue.limitPackets() * FlowPaths.packetSeconds(scenario, bottleneck);
    features.add(StrictMath.log(roomPackets));
    features.add(StrictMath.log(queue.limitPackets() / pipePackets) / 2);
    features.add(Math.min(1.5, StrictMath.log(windowPackets / roomPackets)));
    features.add(StrictMath.log(members[bottleneck] / scenario.flows().get(flow).count()));
    features.add(StrictMath.log1p(ackWaitSeconds / bothWaysSeconds));
    features.add(StrictMath.log1p(reverseMembers) / 2);
    features.add(StrictMath.log1p(100 * wireLoss));
    features.add(StrictMath.log(scenario.route(flow).length));
    features.add(queue instanceof QueueDisc.DropTail ? 1.5 : 0);
    features.add(scenario.variant(flow) == Tcp.Variant.CUBIC ? 2.0 : 0);
    features.add(scenario.variant(flow) == Tcp.Variant.VEGAS ? 2.0 : 0);
    features.add(
        scenario.flows().get(flow).traffic() instanceof Traffic.Sized sized
            ? StrictMath.log(sized.size().bytes()) / 2
            : 0.0);
  }
}
