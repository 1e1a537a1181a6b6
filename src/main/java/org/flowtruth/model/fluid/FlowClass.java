package org.flowtruth.model.fluid;

import org.flowtruth.model.shared.dynamic.FlowMeter;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.model.shared.dynamic.RunMeter;
import org.flowtruth.scenario.Traffic;

/** The members of one flow, all alike: a class of the paper. Its cost ignores their number. */
abstract class FlowClass {
  final int flow;
  final int members;
  final double stepSeconds;
  final double startSeconds;
  private final FlowMeter meter;
  private final double stopSeconds;
  private final double baseRttSeconds;
  private double beginSeconds;

  FlowClass(PacketView view, int flow, Settings settings, RunMeter tally) {
    this.flow = flow;
    members = view.flow(flow).count();
    stepSeconds = settings.stepSeconds();
    startSeconds = view.flow(flow).start().seconds();
    stopSeconds = view.flow(flow).stopSeconds();
    baseRttSeconds = view.baseRttSeconds(flow);
    beginSeconds = view.isTcp(flow) ? Double.NaN : startSeconds;
    meter = tally.flow(flow);
  }

  static FlowClass of(PacketView view, int flow, Settings settings, RunMeter tally) {
    Traffic traffic = view.flow(flow).traffic();
    if (traffic instanceof Traffic.Udp) {
      return new Unresponsive(view, flow, settings, tally);
    } else if (traffic instanceof Traffic.Endless) {
      return new Endless(view, flow, settings, tally);
    } else if (traffic instanceof Traffic.Sized) {
      return new Sized(view, flow, settings, tally);
    }
    return new Population(view, flow, settings, tally);
  }

  /** The packets that the class sends in a step in which it is active. */
  abstract double packets(double rttSeconds, double signals);

  void closeSample() {}

  final void count(double packets, double senderSeconds, double rttSeconds) {
    meter.send(packets, senderSeconds, packets * rttSeconds, senderSeconds * rttSeconds);
  }

  /**
   * The packets that the class sends in a step.
   *
   * @param signals the losses and marks of which it now hears
   * @param waitSeconds how long the data whose ACKs now return spent in queues, both ways
   */
  final double send(long step, double signals, double waitSeconds) {
    double middleSeconds = (step + 0.5) * stepSeconds;
    double rttSeconds = baseRttSeconds + waitSeconds;
    if (Double.isNaN(beginSeconds) && middleSeconds >= startSeconds) {
      // The handshake.
      beginSeconds = startSeconds + rttSeconds;
    }
    boolean active = middleSeconds >= beginSeconds && middleSeconds < stopSeconds;
    return active ? packets(rttSeconds, signals) : 0;
  }

  void deliver(long step, double packets) {
    meter.deliver(packets);
  }

  void lose(double packets) {
    meter.lose(packets);
  }

  private static final class Unresponsive extends FlowClass {
    private final double stepPackets;

    Unresponsive(PacketView view, int flow, Settings settings, RunMeter tally) {
      super(view, flow, settings, tally);
      stepPackets = view.udpPps(flow) * stepSeconds;
    }

    @Override
    double packets(double rttSeconds, double signals) {
      count(stepPackets, members * stepSeconds, rttSeconds);
      return stepPackets;
    }
  }

  private static final class Endless extends FlowClass {
    private final Window window;
    private final double perMember;

    Endless(PacketView view, int flow, Settings settings, RunMeter tally) {
      super(view, flow, settings, tally);
      window = new Window(settings, view.initialWindowPackets(), view.maxWindowPackets());
      perMember = 1.0 / members;
    }

    @Override
    double packets(double rttSeconds, double signals) {
      double roundsPerSecond = 1 / rttSeconds;
      double mean = window.advance(roundsPerSecond, signals * perMember, 0);
      double packets = members * stepSeconds * mean * roundsPerSecond;
      count(packets, members * stepSeconds, rttSeconds);
      return packets;
    }
  }

  /** One transfer for each member. What is dropped is at once due to be sent again. */
  private static final class Sized extends FlowClass {
    private final Window window;
    private final RunMeter tally;
    private final double slackPackets;
    private double unsent;
    private double outstanding;

    Sized(PacketView view, int flow, Settings settings, RunMeter tally) {
      super(view, flow, settings, tally);
      this.tally = tally;
      window = new Window(settings, view.initialWindowPackets(), view.maxWindowPackets());
      unsent = members * view.meanTransferPackets(flow);
      outstanding = unsent;
      // Fluid is lost in shares, so the last of it never arrives.
      slackPackets = Math.min(0.05 * members, 0.01 * unsent) + 2e-6 * unsent;
    }

    @Override
    double packets(double rttSeconds, double signals) {
      if (unsent <= 0 || outstanding <= slackPackets) {
        return 0;
      }
      double mean = window.advance(1 / rttSeconds, signals / members, 0);
      double packets = Math.min(unsent, members * stepSeconds * mean / rttSeconds);
      unsent -= packets;
      count(packets, packets * rttSeconds / mean, rttSeconds);
      return packets;
    }

    @Override
    void lose(double packets) {
      super.lose(packets);
      unsent += packets;
    }

    @Override
    void deliver(long step, double packets) {
      super.deliver(step, packets);
      if (outstanding > slackPackets) {
        outstanding -= packets;
        if (outstanding <= slackPackets) {
          tally.complete(flow, members, (step + 1) * stepSeconds - startSeconds);
        }
      }
    }
  }
}
