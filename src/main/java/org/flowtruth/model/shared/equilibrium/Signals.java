package org.flowtruth.model.shared.equilibrium;

import org.flowtruth.engine.Parameters;
import org.flowtruth.scenario.QueueDisc;

/**
 * Each discipline as a curve: its drops or marks a packet, before the buffer is full, at a mean
 * queue. A controller that steers to a target is a curve that is steep there.
 */
final class Signals {
  /** The device's packet, which no discipline sees. */
  private static final double UNSEEN_PACKETS = 1;

  /** A packet's own turn and the device's, which a target of delay does not count. */
  private static final double BEYOND_DELAY_PACKETS = 2;

  /** A queue that swings about a step's threshold is above it half of the time. */
  private static final double STEP_MARKS = 0.5;

  /** The power of a step's curve is the least, plus at most the range, as the swing vanishes. */
  private static final double LEAST_STEP_POWER = 2.5;

  private static final double STEP_POWER_RANGE = 20;

  private static final double CODEL_POWER = 3;

  /** With these a controller's queue is within 30% of its target from 0.1% to 15% of loss. */
  private static final double HAZARD_AT_TARGET = 0.02;

  private static final double CONTROLLER_POWER = 8;

  private final RedCurve red;
  private final double codelSwing;

  Signals(Parameters constants) {
    red = new RedCurve(constants);
    codelSwing = Constant.CODEL_SWING.of(constants);
  }

  /** The packet time is that of the mean packet, ACKs included. */
  double hazard(
      QueueDisc queue,
      double metPackets,
      double swingPackets,
      double packetSeconds,
      double busy,
      double reverseBusy) {
    if (queue instanceof QueueDisc.Red settings) {
      return red.hazard(settings, metPackets, swingPackets, busy, reverseBusy);
    } else if (queue instanceof QueueDisc.Step step) {
      // It marks a packet that finds more than the threshold waiting.
      double threshold = step.thresholdPackets() + 1 + UNSEEN_PACKETS;
      // The less the queue swings, the more the curve is the step itself.
      double power = LEAST_STEP_POWER + 1 / (1 / STEP_POWER_RANGE + swingPackets / threshold);
      return Math.log1p(STEP_MARKS * Math.pow(metPackets / threshold, power));
    } else if (queue instanceof QueueDisc.CoDel codel) {
      // The target bounds the troughs, and the drops come by the clock: one an interval at first.
      double knee =
          codel.target().seconds() / packetSeconds
              + BEYOND_DELAY_PACKETS
              + codelSwing * swingPackets;
      return Math.log1p(
          Math.pow(metPackets / knee, CODEL_POWER) * packetSeconds / codel.interval().seconds());
    } else if (queue instanceof QueueDisc.Pie pie) {
      return steered(
          metPackets * busy, pie.target().seconds() / packetSeconds + BEYOND_DELAY_PACKETS);
    } else if (queue instanceof QueueDisc.Pi pi) {
      return steered(metPackets * busy, pi.qRefPackets());
    } else if (queue instanceof QueueDisc.Rem rem) {
      return steered(metPackets * busy, rem.qRefPackets());
    } else if (queue instanceof QueueDisc.Avq) {
      // It steers the load to just under the capacity, where the queue barely covers the swing.
      return steered(metPackets, 2 + swingPackets);
    }
    return 0;
  }

  private static double steered(double meanPackets, double targetPackets) {
    double fill = meanPackets / (targetPackets + UNSEEN_PACKETS);
    return Math.log1p(HAZARD_AT_TARGET * Math.pow(fill, CONTROLLER_POWER));
  }
}
