package org.flowtruth.model.transfers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Traffic;

/** One flow's members, and the means of their figures. */
final class Tally {
  static final String TIMEOUTS = "timeouts";

  private static final Map<String, Double> NO_TIMEOUTS = Map.of(TIMEOUTS, 0.0);

  final int index;
  final List<Sender> members = new ArrayList<>(1);
  int timeouts;

  private final Flow flow;
  private final Measure measure;
  private int ended;
  private int completed;
  private boolean sentInWindow;
  private double goodputBps;
  private double completionSeconds;
  private double packets;
  private double lostPackets;
  private double rttTimesPackets;

  Tally(int index, Flow flow, Measure measure) {
    this.index = index;
    this.flow = flow;
    this.measure = measure;
  }

  /** Infinite for an endless flow. */
  double sizeBytes() {
    return flow.traffic() instanceof Traffic.Sized sized
        ? sized.size().bytes()
        : Double.POSITIVE_INFINITY;
  }

  boolean isOver() {
    return ended == flow.count();
  }

  void addFlight(double flightPackets, double lost, double rttSeconds) {
    packets += flightPackets;
    lostPackets += lost;
    rttTimesPackets += rttSeconds * flightPackets;
  }

  void addMember(double measuredBytes, double endSeconds, boolean hasCompleted) {
    double startSeconds = flow.start().seconds();
    double sendingSeconds = endSeconds - Math.max(startSeconds, measure.warmup().seconds());
    double overSeconds =
        measure.mode() == Measure.Mode.STEADY ? measure.duration().seconds() : sendingSeconds;
    ended++;
    completed += hasCompleted ? 1 : 0;
    sentInWindow |= sendingSeconds > 0;
    goodputBps += sendingSeconds > 0 ? 8 * measuredBytes / overSeconds / flow.count() : 0;
    completionSeconds += (endSeconds - startSeconds) / flow.count();
  }

  /** Cuts short the members that still send. */
  FlowResult close(double endSeconds) {
    members.forEach(member -> member.close(endSeconds, false));
    FlowStatus silent = sentInWindow ? FlowStatus.STARVED : FlowStatus.IDLE;
    return new FlowResult(
        flow.id(),
        goodputBps,
        completed == flow.count() ? completionSeconds : null,
        packets > 0 ? rttTimesPackets / packets : null,
        packets > 0 ? Math.min(1, lostPackets / packets) : null,
        goodputBps > 0 ? FlowStatus.OK : silent,
        Limit.UNKNOWN,
        timeouts == 0 ? NO_TIMEOUTS : Map.of(TIMEOUTS, (double) timeouts / flow.count()));
  }
}
