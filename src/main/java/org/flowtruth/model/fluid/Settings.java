package org.flowtruth.model.fluid;

import java.util.stream.IntStream;
import org.flowtruth.engine.Parameters;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.model.shared.dynamic.Support;
import org.flowtruth.scenario.Measure;

/**
 * The model's parameters, as they apply to one scenario.
 *
 * @param growthPackets what a window gains in an RTT of congestion avoidance
 * @param backOff the share of the mean window that a back-off takes
 */
record Settings(
    double stepSeconds,
    double growthPackets,
    double backOff,
    boolean oneBackOffPerWindow,
    boolean timeouts,
    boolean slowStart,
    boolean geometric) {
  private static final double STEPS_PER_RTT = 25;
  private static final double LONGEST_STEP_SECONDS = 0.005;

  static Settings of(PacketView view, Parameters parameters) {
    Measure measure = view.scenario().measure();
    double step = parameters.number("step");
    if (step == 0) {
      double longest = Math.min(LONGEST_STEP_SECONDS, shortestRttSeconds(view) / STEPS_PER_RTT);
      step = measure.sampleSeconds() / Math.ceil(measure.sampleSeconds() / longest - 1e-9);
    }
    return new Settings(
        Math.min(step, measure.duration().seconds() / 10),
        Support.growthPackets(view, parameters),
        1 / parameters.number("md"),
        parameters.word("recovery").equals("newreno"),
        // A mark never ends in a timeout.
        parameters.flag("timeouts") && !view.scenario().tcp().ecn(),
        parameters.flag("slowStart"),
        parameters.word("spacing").equals("geometric"));
  }

  static double shortestRttSeconds(PacketView view) {
    return IntStream.range(0, view.flowCount())
        .mapToDouble(view::baseRttSeconds)
        .min()
        .orElseThrow();
  }

  Aqm aqm(PacketView view, int channel) {
    return Aqm.of(view.queue(channel), view.capacityPps(channel), stepSeconds, geometric);
  }
}
