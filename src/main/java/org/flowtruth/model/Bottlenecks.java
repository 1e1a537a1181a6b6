package org.flowtruth.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;

/** Finds the queue that a calibration stands for. */
public final class Bottlenecks {
  private Bottlenecks() {}

  /** That of the slowest channel which some flow's data crosses. */
  public static QueueDisc slowestQueue(Scenario scenario) {
    Network network = scenario.network();
    int slowest =
        IntStream.range(0, scenario.flows().size())
            .flatMap(f -> Arrays.stream(scenario.route(f)))
            .reduce((a, b) -> network.capacityBps(b) < network.capacityBps(a) ? b : a)
            .orElseThrow();
    return network.link(slowest).queue();
  }
}
