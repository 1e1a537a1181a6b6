package org.flowtruth.hunt.explain;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/** The flow whose error is to be explained, with what the truth shows around it. */
record Suspect(Trial trial, int flow) {
  Scenario scenario() {
    return trial.scenario();
  }

  String id() {
    return id(flow);
  }

  String id(int other) {
    return scenario().flows().get(other).id();
  }

  double error() {
    return Math.abs(trial.signedFault(flow));
  }

  /** The model's rate as it is scored: over the time in which the flow sends. */
  double predictedBps() {
    double scored = trial.flowErrors().predicted()[flow];
    return Double.isNaN(scored) ? trial.prediction().flows().get(flow).goodputBps() : scored;
  }

  double trueBps() {
    double scored = trial.flowErrors().truth()[flow];
    return Double.isNaN(scored) ? trial.truth().goodputBps(flow) : scored;
  }

  boolean overestimated() {
    return trial.signedError(flow) > 0;
  }

  BitSet path() {
    return FlowPaths.channels(scenario(), List.of(flow));
  }

  /** This flow and those that share a channel with it: what one loses, another gains. */
  List<Integer> rivals() {
    return FlowPaths.crossing(scenario(), path());
  }

  double utilization(int channel) {
    return ofChannel(channel, LinkResult::utilization);
  }

  double loss(int channel) {
    return ofChannel(channel, link -> Objects.requireNonNullElse(link.loss(), 0.0));
  }

  double drops(int channel) {
    return ofChannel(channel, link -> link.details().getOrDefault("drops", 0.0));
  }

  double marks(int channel) {
    return ofChannel(channel, link -> link.details().getOrDefault("marks", 0.0));
  }

  double queueDelaySeconds(int channel) {
    return ofChannel(channel, link -> link.details().getOrDefault("queue_delay_s", 0.0));
  }

  private double ofChannel(int channel, ToDoubleFunction<LinkResult> figure) {
    // A model that serves as the truth may say nothing of links.
    return trial.mean(
        run -> run.links().isEmpty() ? 0 : figure.applyAsDouble(run.links().get(channel)));
  }

  /** The most used of some channels. */
  int busiest(BitSet channels) {
    return channels.stream()
        .boxed()
        .max(Comparator.comparingDouble(this::utilization))
        .orElseThrow();
  }

  double detail(int other, String name) {
    return trial.mean(run -> run.flows().get(other).details().getOrDefault(name, 0.0));
  }

  /** The round trip with the mean wait in each queue, which even a silent flow has. */
  double rttSeconds(int other) {
    double seconds = FlowPaths.baseRttSeconds(scenario(), other);
    for (int channel : scenario().route(other)) {
      seconds += queueDelaySeconds(channel) + queueDelaySeconds(Network.reverse(channel));
    }
    return seconds;
  }

  /** How long a flow was measured: its transfer if it has one that ended, else the window. */
  double activeSeconds(int other) {
    boolean sized = scenario().flows().get(other).traffic() instanceof Traffic.Sized;
    return trial.mean(
        run -> {
          Double completionSeconds = run.flows().get(other).completionSeconds();
          return sized && completionSeconds != null ? completionSeconds : run.windowSeconds();
        });
  }

  String label(int channel) {
    return scenario().network().label(channel);
  }
}
