package org.flowtruth.lean.meter;

import java.util.HashMap;
import java.util.Map;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.Series;
import org.flowtruth.lean.net.Fabric;
import org.flowtruth.lean.net.Level;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** The counts of one flow, over all its members and their connections. */
public final class FlowCounts {
  private final Fabric fabric;
  private final Flow flow;
  private final int mssBytes;
  private final boolean udp;
  private final @Nullable TransferTimes transfers;
  private final Level windowBytes = new Level();

  private double windowAreaInWarmup;
  private long deliveredBytes;
  private long sentPackets;
  private long lostPackets;
  private long retransmissions;
  private long timeouts;
  private double roundTripSum;
  private long roundTrips;
  private long longestStall;
  private double connected;
  private FlowStatus surrender = FlowStatus.OK;

  private double goodputSumBps;
  private double sendingSum;
  private long lastMemberEnd;
  private double completionSum;
  private int completedMembers;
  private boolean anyDelivered;
  private boolean anyStarved;

  public FlowCounts(Fabric fabric, Flow flow, int mssBytes) {
    this.fabric = fabric;
    this.flow = flow;
    this.mssBytes = mssBytes;
    Traffic traffic = flow.traffic();
    udp = traffic instanceof Traffic.Udp;
    boolean repeats = traffic instanceof Traffic.Mice || traffic instanceof Traffic.OnOff;
    transfers = repeats ? new TransferTimes() : null;
  }

  private int counted(long instant) {
    return instant >= fabric.warmup ? 1 : 0;
  }

  public void endWarmup() {
    windowAreaInWarmup = windowBytes.areaUntil(fabric.warmup);
  }

  public void sent(long now, boolean again) {
    sentPackets += counted(now);
    retransmissions += again ? counted(now) : 0;
  }

  public void lost(long now) {
    lostPackets += counted(now);
  }

  public void timedOut(long now) {
    timeouts += counted(now);
  }

  public void roundTrip(long now, long took) {
    roundTripSum += counted(now) * took;
    roundTrips += counted(now);
  }

  /** Returns the bytes that count towards goodput. */
  public long delivered(long now, long bytes) {
    deliveredBytes += bytes;
    return counted(now) * bytes;
  }

  /** A stretch in which a socket had data to deliver, and delivered none. */
  public void waited(long from, long to) {
    longestStall = Math.max(longestStall, fabric.measured(from, to));
  }

  public void wasConnected(long from, long to) {
    connected += fabric.measured(from, to);
  }

  public void windowChanged(long now, long byBytes) {
    windowBytes.change(now, byBytes);
  }

  /** A member with one connection is dead from here on; one that repeats lives to try again. */
  public void gaveUp(long opened, long now, boolean hadConnected) {
    if (transfers != null && opened >= fabric.warmup) {
      transfers.addGivenUp(opened);
    }
    if ((transfers == null || now >= fabric.warmup) && surrender != FlowStatus.NEVER_CONNECTED) {
      surrender = hadConnected ? FlowStatus.ABORTED : FlowStatus.NEVER_CONNECTED;
    }
  }

  public void transferFinished(long opened, long now) {
    addTransfer(opened, now, true);
  }

  public void transferUnfinished(long opened, long now) {
    addTransfer(opened, now, false);
  }

  private void addTransfer(long opened, long now, boolean finished) {
    if (transfers != null && opened >= fabric.warmup) {
      transfers.add(now - opened, finished);
    }
  }

  /** A member that started has completed, or been stopped, or seen the run end. */
  public void memberEnded(long start, long end, long measuredBytes, boolean completed) {
    long sending = fabric.measured(start, end);
    boolean steady = fabric.measure.mode() == Measure.Mode.STEADY;
    if (measuredBytes > 0) {
      double overSeconds = steady ? fabric.measure.duration().seconds() : Ticks.seconds(sending);
      goodputSumBps += 8.0 * measuredBytes / overSeconds;
    }
    sendingSum += sending;
    lastMemberEnd = end;
    anyDelivered |= measuredBytes > 0;
    anyStarved |= measuredBytes == 0 && sending > 0;
    if (completed) {
      completionSum += end - start;
      completedMembers++;
    }
  }

  /** After every member has ended. */
  public FlowResult result(long end) {
    int members = flow.count();
    Map<String, Double> details = new HashMap<>();
    details.put("lost_packets", (double) lostPackets / members);
    details.put("longest_stall_s", Ticks.seconds(longestStall));
    if (!udp) {
      details.put("retransmissions", (double) retransmissions / members);
      details.put("timeouts", (double) timeouts / members);
    }
    if (connected > 0) {
      double area = windowBytes.areaUntil(end) - windowAreaInWarmup;
      details.put("mean_window_packets", area / connected / mssBytes);
    }
    if (sendsForPartOfTheWindow()) {
      details.put("sending_s", Ticks.seconds(sendingSum) / members);
    }
    return new FlowResult(
        flow.id(),
        goodputSumBps / members,
        transfers != null
            ? transfers.describe(details, members, lastMemberEnd)
            : completionSeconds(),
        roundTrips > 0 ? Ticks.seconds(roundTripSum / roundTrips) : null,
        // A packet that was sent in the warm-up may be lost after it.
        sentPackets > 0 ? Math.min(1, (double) lostPackets / sentPackets) : null,
        status(),
        Limit.UNKNOWN,
        details);
  }

  private boolean sendsForPartOfTheWindow() {
    Measure measure = fabric.measure;
    double jitterSeconds = measure.startJitter().seconds();
    boolean startsInside =
        jitterSeconds > 0 && flow.start().seconds() + jitterSeconds > measure.warmup().seconds();
    boolean stopsInside =
        !(flow.traffic() instanceof Traffic.Sized) && flow.stopSeconds() < measure.endSeconds();
    return measure.mode() == Measure.Mode.STEADY
        && (stopsInside || (startsInside && (udp || transfers != null)));
  }

  // The mean of the members that finished would flatter the flow, unless they end the run.
  private @Nullable Double completionSeconds() {
    boolean endedTheRun =
        completedMembers > 0 && fabric.measure.mode() == Measure.Mode.FIRST_COMPLETION;
    return completedMembers == flow.count() || endedTheRun
        ? Ticks.seconds(completionSum) / completedMembers
        : null;
  }

  private FlowStatus status() {
    if (surrender != FlowStatus.OK) {
      return surrender;
    }
    // A member between two transfers has no bytes, and is not starved.
    if (transfers != null ? !anyDelivered && longestStall > 0 : anyStarved) {
      return FlowStatus.STARVED;
    }
    return anyDelivered ? FlowStatus.OK : FlowStatus.IDLE;
  }

  public void addSeriesTo(SeriesTable table) {
    double members = flow.count();
    table.add(
        Series.Quantity.GOODPUT_BPS,
        flow.id(),
        now -> 8.0 * deliveredBytes * Ticks.SECOND / members);
    if (!udp) {
      table.add(
          Series.Quantity.WINDOW_PACKETS,
          flow.id(),
          now -> windowBytes.areaUntil(now) / members / mssBytes);
    }
  }
}
