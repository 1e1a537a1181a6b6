package org.flowtruth.model.fluid;

import java.util.List;
import org.flowtruth.model.shared.queueing.RedProfile;
import org.flowtruth.scenario.QueueDisc;

/** A queue's controller as a differential equation. Overflow is the queue's own business. */
abstract class Aqm {
  static final List<String> TYPES = List.of("droptail", "red", "pi", "rem", "avq");

  /** The share of arrivals that are marked, or dropped if they cannot be. */
  double probability;

  /**
   * Follows one step of the queue.
   *
   * @param arrivals what arrived, each ACK counting as one
   * @param work the same in packets, each ACK counting by its size
   * @param droppedShare the share of the work that the controller dropped
   * @param queuePackets at the end of the step
   */
  abstract void advance(double arrivals, double work, double droppedShare, double queuePackets);

  static Aqm of(QueueDisc queue, double capacityPps, double stepSeconds, boolean geometric) {
    if (queue instanceof QueueDisc.Red red) {
      return new Red(red, capacityPps, stepSeconds, geometric);
    } else if (queue instanceof QueueDisc.Pi pi) {
      return new Pi(pi, stepSeconds);
    } else if (queue instanceof QueueDisc.Rem rem) {
      return new Rem(rem, capacityPps, stepSeconds);
    } else if (queue instanceof QueueDisc.Avq avq) {
      return new Avq(avq, capacityPps, stepSeconds);
    }
    return new DropTail();
  }

  private static double clamp(double value, double max) {
    return value < 0 ? 0 : value > max ? max : value;
  }

  private static final class DropTail extends Aqm {
    @Override
    void advance(double arrivals, double work, double droppedShare, double queuePackets) {}
  }

  /** {@code dx/dt = K (q - x)}: one sample for each arrival, or each packet time when idle. */
  private static final class Red extends Aqm {
    private final QueueDisc.Red red;
    private final double idleSamples;
    private final double stepSeconds;
    private final double gainPerSample;
    private final boolean geometric;
    private double average;
    private double lastQueue;

    Red(QueueDisc.Red red, double capacityPps, double stepSeconds, boolean geometric) {
      this.red = red;
      this.stepSeconds = stepSeconds;
      this.geometric = geometric;
      idleSamples = capacityPps * stepSeconds;
      gainPerSample = -Math.log1p(-Math.min(red.weight(), 1 - 1e-9)) / stepSeconds;
    }

    @Override
    void advance(double arrivals, double work, double droppedShare, double queuePackets) {
      double gain = gainPerSample * (queuePackets > 0 ? arrivals : Math.max(arrivals, idleSamples));
      double next =
          RungeKutta.step(average, gain * (lastQueue + queuePackets) / 2, -gain, stepSeconds);
      average = next < 1e-12 ? 0 : next;
      lastQueue = queuePackets;
      double share =
          geometric ? RedProfile.probability(red, average) : RedProfile.dropRate(red, average);
      // RED spares a packet that finds the queue empty, whatever the average says.
      probability = share * clamp(queuePackets, 1);
    }
  }

  /** {@code dp/dt = b dq/dt + (a - b) f (q - qRef)}. */
  private static final class Pi extends Aqm {
    private final QueueDisc.Pi pi;
    private final double integralGain;
    private double lastQueue;

    Pi(QueueDisc.Pi pi, double stepSeconds) {
      this.pi = pi;
      integralGain = (pi.a() - pi.b()) * pi.frequencyHz() * stepSeconds;
    }

    @Override
    void advance(double arrivals, double work, double droppedShare, double queuePackets) {
      double error = (lastQueue + queuePackets) / 2 - pi.qRefPackets();
      probability =
          clamp(probability + pi.b() * (queuePackets - lastQueue) + integralGain * error, 1);
      lastQueue = queuePackets;
    }
  }

  /** {@code dprice/dt = gamma (A - C + 0.1 (q - qRef) / T)}, and {@code p = 1 - phi^-price}. */
  private static final class Rem extends Aqm {
    private static final double BACKLOG_WEIGHT = 0.1;
    private final QueueDisc.Rem rem;
    private final double served;
    private final double updates;
    private final double logPhi;
    private double price;

    Rem(QueueDisc.Rem rem, double capacityPps, double stepSeconds) {
      this.rem = rem;
      served = capacityPps * stepSeconds;
      updates = stepSeconds / rem.interval().seconds();
      logPhi = Math.log(rem.phi());
    }

    @Override
    void advance(double arrivals, double work, double droppedShare, double queuePackets) {
      double backlogTerm = BACKLOG_WEIGHT * (queuePackets - rem.qRefPackets()) * updates;
      price = Math.max(0, price + rem.gamma() * (work - served + backlogTerm));
      probability = -Math.expm1(-price * logPhi);
    }
  }

  /** {@code dCv/dt = alpha (gamma C - A)}; what overflows a queue served at Cv is marked. */
  private static final class Avq extends Aqm {
    private static final double INITIAL_SHARE = 0.8;
    private final QueueDisc.Avq avq;
    private final double capacityPps;
    private final double stepSeconds;
    private double virtualPps;
    private double virtualQueue;

    Avq(QueueDisc.Avq avq, double capacityPps, double stepSeconds) {
      this.avq = avq;
      this.capacityPps = capacityPps;
      this.stepSeconds = stepSeconds;
      virtualPps = INITIAL_SHARE * capacityPps;
    }

    @Override
    void advance(double arrivals, double work, double droppedShare, double queuePackets) {
      double offered = virtualQueue + work - virtualPps * stepSeconds;
      virtualQueue = clamp(offered, avq.limitPackets());
      probability = work > 0 ? clamp((offered - avq.limitPackets()) / work, 1) : 0;
      double shortfall = avq.gamma() * capacityPps * stepSeconds - work * (1 - droppedShare);
      virtualPps = clamp(virtualPps + avq.alpha() * shortfall, capacityPps);
    }
  }
}
