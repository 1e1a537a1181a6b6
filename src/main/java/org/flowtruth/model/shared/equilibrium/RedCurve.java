package org.flowtruth.model.shared.equilibrium;

import org.flowtruth.engine.Parameters;
import org.flowtruth.scenario.QueueDisc;

/** RED's mean rate of drops or marks at a mean queue (Floyd and Jacobson, 1993). */
final class RedCurve {
  /** The idle share at which a two-way link empties in every other round trip. */
  private static final double IDLE_HALF_THE_ROUNDS = 0.05;

  /** However wide the swing, the drops of a short queue fall as this power of it. */
  private static final double LEAST_SHARPNESS = 4;

  private final double spread;
  private final double restarts;

  RedCurve(Parameters constants) {
    spread = Constant.RED_SPREAD.of(constants);
    restarts = Constant.RED_RESTARTS.of(constants);
  }

  /** Where RED drops everything, so that the queue can grow no more. */
  static double ceilingPackets(QueueDisc.Red red) {
    return 1 + (red.gentle() ? 2 : 1) * red.maxThPackets();
  }

  double hazard(
      QueueDisc.Red red, double metPackets, double swingPackets, double busy, double reverseBusy) {
    double mean = metPackets * busy;
    double slope = red.maxP() / (red.maxThPackets() - red.minThPackets());
    double slopeBeyond = red.gentle() ? (1 - red.maxP()) / red.maxThPackets() : 0;
    double beyond = excess(mean, red.maxThPackets(), swingPackets);
    double profile =
        slope * Math.max(0, excess(mean, red.minThPackets(), swingPackets) - beyond)
            + slopeBeyond * beyond;
    if (!red.waitBetweenDrops()) {
      return 2 * profile;
    }
    // RED waits 1/P packets before it drops, and counts anew whenever the queue empties.
    double spaced = profile * 2 / 3;
    double idle = (1 - busy) * (1 - busy);
    double restartsPerPacket =
        restarts
            * reverseBusy
            * idle
            / ((idle + IDLE_HALF_THE_ROUNDS * IDLE_HALF_THE_ROUNDS) * (metPackets + 1));
    double squared = spaced * spaced;
    return spaced * squared / (squared + restartsPerPacket * restartsPerPacket + 1e-300);
  }

  /**
   * By how much a swinging queue is above a threshold, on average: a knee that the swing rounds.
   */
  private double excess(double meanPackets, double thresholdPackets, double swingPackets) {
    // RED does not see the packet that waits in the device.
    double knee = thresholdPackets + 1;
    double sharpness = LEAST_SHARPNESS + knee / (spread * swingPackets);
    double above = sharpness * Math.log(meanPackets / knee);
    if (above < -40) {
      return 0;
    }
    double rounded = Math.max(0, above) + Math.log1p(Math.exp(-Math.abs(above)));
    return knee * Math.expm1(rounded / sharpness);
  }
}
