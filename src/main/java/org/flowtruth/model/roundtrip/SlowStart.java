package org.flowtruth.model.roundtrip;

import org.flowtruth.model.shared.equilibrium.EquilibriumSolver;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/**
 * How much longer one transfer takes than its size over its steady rate. It follows the window
 * round by round: handshake, slow start, the overshoot of a flow that has its bottleneck to itself,
 * and the climb back. The cost is one step for each round until the steady window is reached.
 */
final class SlowStart {
  /** With more of its slowest link than this, a flow's own burst is what overflows the queue. */
  private static final double ALONE_SHARE = 0.6;

  private static final double CUBIC_C = 0.4;
  private static final double CUBIC_BETA = 0.7;

  /** ns-3's Vegas leaves slow start on the first delayed ACK, at twice its first window. */
  private static final double VEGAS_EXIT = 2;

  private final Tcp tcp;
  private final double steadyPackets;
  private final double linePackets;
  private final double roundSeconds;
  private final double maxWindow;
  private final double overflowWindow;
  private final QueueDisc queue;

  private double seconds;
  private double left;
  private double window;

  /** The solver must hold a solution in which the flow is active. */
  SlowStart(Scenario scenario, int flow, EquilibriumSolver solver) {
    tcp = scenario.tcp().withVariant(scenario.variant(flow)).withEcn(scenario.usesEcn(flow));
    Network network = scenario.network();
    int[] route = scenario.route(flow);
    int slowest = route[0];
    double emptySeconds = 2 * scenario.latencySeconds(flow);
    for (int channel : route) {
      slowest = network.capacityBps(channel) < network.capacityBps(slowest) ? channel : slowest;
      emptySeconds += 8.0 * tcp.dataPacketBytes() / network.capacityBps(channel);
    }
    queue = network.link(slowest).queue();
    steadyPackets = solver.goodputBps(flow) / (8.0 * tcp.mssBytes());
    double capacity = network.capacityBps(slowest) / (8.0 * tcp.dataPacketBytes());
    linePackets = capacity / scenario.flows().get(flow).count();
    double share = Math.min(1, steadyPackets / linePackets);
    // The queues of its own making are not there yet.
    double othersShare = Math.max(0, 1 - share / solver.utilization(slowest));
    double queueingSeconds = Math.max(0, solver.rttSeconds(flow) - emptySeconds);
    roundSeconds = emptySeconds + (othersShare > 0 ? othersShare * queueingSeconds : 0);
    maxWindow = Math.floor(tcp.maxWindow().bytes() / tcp.mssBytes());
    // Slow start sends at twice the link's rate, so half of each round's packets queue.
    double overflows =
        Math.min(2.0 * queue.limitPackets(), capacity * roundSeconds + queue.limitPackets());
    boolean stopsInTime =
        tcp.variant() == Tcp.Variant.VEGAS
            || tcp.variant() == Tcp.Variant.BBR
            || (tcp.ecn() && queue instanceof QueueDisc.Step);
    boolean alone = steadyPackets > ALONE_SHARE * capacity && !stopsInTime;
    overflowWindow = alone && overflows < maxWindow ? overflows : Double.POSITIVE_INFINITY;
    seconds = roundSeconds + emptySeconds / 2;
  }

  /** Use once. */
  double delaySeconds(double bytes) {
    double packets = bytes / tcp.mssBytes();
    left = packets;
    window = Math.min(maxWindow, tcp.initialWindowSegments());
    double steadyWindow = Math.min(maxWindow, steadyPackets * roundSeconds);
    if (Double.isFinite(overflowWindow)) {
      doubleUpTo(overflowWindow);
      if (left > overflowWindow) {
        recoverAndClimb(steadyWindow);
      }
    } else if (tcp.variant() == Tcp.Variant.VEGAS) {
      double exit = Math.min(steadyWindow, VEGAS_EXIT * window);
      doubleUpTo(exit);
      window = Math.min(window, Math.max(exit, tcp.initialWindowSegments()));
      while (window < steadyWindow && sendRound()) {
        window++;
      }
    } else {
      doubleUpTo(steadyWindow);
    }
    // The last window leaves in a burst, and needs no round trip of its own.
    double burst = Math.min(left, Math.min(window, maxWindow) / (left > window ? 2 : 1));
    double rest = burst / linePackets + (left - burst) / steadyPackets;
    double delay = seconds + rest - packets / steadyPackets;
    return delay > 0 ? delay : 0;
  }

  private void doubleUpTo(double target) {
    // The last segment of a flight may wait for an ACK until the next flight arrives.
    double waiting = tcp.delayedAckSegments() > 1 && window > 2 ? 1 : 0;
    double growth = EquilibriumSolver.slowStartGrowth(tcp);
    while (window < target && sendRound()) {
      window = Math.min(maxWindow, growth * (window - waiting));
      waiting = 0;
    }
  }

  /** The window goes on doubling until the first loss shows, a round later. */
  private void recoverAndClimb(double steadyWindow) {
    double peak = Math.min(maxWindow, window + overflowWindow);
    double lost = Math.min(left - overflowWindow, overflowWindow) / 2;
    double timeoutChance = timeoutChance(lost);
    seconds += timeoutChance * Math.max(tcp.minRto().seconds(), 2 * roundSeconds);
    if (!sendRound()) {
      // The losses among the last packets need one more round, unless the link is busy anyway.
      seconds += Math.max(0, roundSeconds - left / linePackets);
      return;
    }
    boolean cubic = tcp.variant() == Tcp.Variant.CUBIC;
    double decrease = cubic ? CUBIC_BETA : 0.5;
    window = Math.max(2, peak * decrease * (1 - timeoutChance * (1 - decrease)));
    double plateauSeconds = Math.cbrt((peak - window) / CUBIC_C);
    double since = seconds;
    while (window < steadyWindow && sendRound()) {
      double away = seconds - since - plateauSeconds;
      window = cubic ? Math.max(window + 0.01, peak + CUBIC_C * away * away * away) : window + 1;
    }
  }

  /** RED's slow average is still high when the losses are sent again, and may drop one twice. */
  private double timeoutChance(double lost) {
    if (!tcp.sack()) {
      return 1 - Math.exp(-lost / tcp.initialWindowSegments());
    }
    if (!(queue instanceof QueueDisc.Red red) || tcp.ecn()) {
      return 0;
    }
    double average = red.limitPackets() * (1 - Math.pow(1 - red.weight(), 2 * overflowWindow));
    double slope = red.maxP() / (red.maxThPackets() - red.minThPackets());
    return 1 - Math.exp(-lost * slope * Math.max(0, average - red.minThPackets()));
  }

  /** Sends one window, unless it would be the last. */
  private boolean sendRound() {
    if (left <= window) {
      return false;
    }
    seconds += Math.max(roundSeconds, window / linePackets);
    left -= window;
    return true;
  }
}
