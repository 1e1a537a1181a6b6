package org.flowtruth.model.shared.dynamic;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.Series;
import org.flowtruth.engine.SeriesRecorder;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** What a model counts for one flow. Amounts are sums over its members, in packets. */
public final class FlowMeter {
  static final String WINDOW = "mean_window_packets";

  private final Counts open = new Counts();
  private final Counts measured = new Counts();
  private final Moments goodput = new Moments();
  private double transfers;
  private double transferSeconds;
  private double transferRates;
  private final Map<String, Double> details = new TreeMap<>();
  private @Nullable SeriesRecorder goodputSeries;
  private @Nullable SeriesRecorder windowSeries;
  private final PacketView view;
  private final int index;
  private final Flow flow;
  private final double payloadBits;

  private static final class Counts {
    double sent;
    double lost;
    double delivered;
    double senderSeconds;
    double windowArea;
    double rttArea;
  }

  FlowMeter(PacketView view, int index) {
    this.view = view;
    this.index = index;
    flow = view.flow(index);
    payloadBits = view.payloadBits(index);
  }

  /**
   * Counts packets sent.
   *
   * @param senderSeconds the time, summed over the active senders
   * @param windowArea the integral of their windows over that time
   * @param rttArea the integral of their RTT over that time
   */
  public void send(double packets, double senderSeconds, double windowArea, double rttArea) {
    open.sent += packets;
    open.senderSeconds += senderSeconds;
    open.windowArea += windowArea;
    open.rttArea += rttArea;
  }

  public void lose(double packets) {
    open.lost += packets;
  }

  public void deliver(double packets) {
    open.delivered += packets;
  }

  /** Adds a figure of the model's own to the result. */
  public void detail(String name, double value) {
    details.put(name, value);
  }

  void addTransfers(double count, double seconds) {
    transfers += count;
    transferSeconds += count * seconds;
    transferRates += count / seconds;
  }

  boolean allMembersComplete() {
    return transfers >= flow.count();
  }

  void recordSeries() {
    goodputSeries = new SeriesRecorder(view.scenario().measure());
    windowSeries = view.isTcp(index) ? new SeriesRecorder(view.scenario().measure()) : null;
  }

  void close(double fromSeconds, double toSeconds, boolean inWindow) {
    double seconds = toSeconds - fromSeconds;
    double bps = open.delivered * payloadBits / (flow.count() * seconds);
    if (goodputSeries != null) {
      goodputSeries.add(fromSeconds, toSeconds, bps);
    }
    if (windowSeries != null && open.senderSeconds > 0) {
      windowSeries.add(fromSeconds, toSeconds, open.windowArea / open.senderSeconds);
    }
    // Outside the steady mode, a stopped flow's goodput is taken up to its stop.
    double counted =
        isSteady() ? 1 : Math.max(0, Math.min(1, (flow.stopSeconds() - fromSeconds) / seconds));
    if (inWindow) {
      measured.delivered += counted * open.delivered;
      measured.sent += open.sent;
      measured.lost += open.lost;
      measured.senderSeconds += open.senderSeconds;
      measured.windowArea += open.windowArea;
      measured.rttArea += open.rttArea;
      goodput.add(bps, isSteady() || open.senderSeconds > 0 ? seconds : 0);
    }
    open.sent = 0;
    open.lost = 0;
    open.delivered = 0;
    open.senderSeconds = 0;
    open.windowArea = 0;
    open.rttArea = 0;
  }

  private boolean isSteady() {
    return view.scenario().measure().mode() == Measure.Mode.STEADY;
  }

  /** The figures; {@code worstChannel} signals congestion most on its path, or is -1. */
  FlowResult result(double windowSeconds, double endSeconds, int worstChannel) {
    double bps = goodputBps(windowSeconds, endSeconds);
    boolean sent = measured.senderSeconds > 0;
    boolean tcp = sent && view.isTcp(index);
    if (tcp) {
      details.put(WINDOW, measured.windowArea / measured.senderSeconds);
    }
    if (goodput.mean() > 0) {
      details.put("goodput_cv", goodput.deviation() / goodput.mean());
    }
    return new FlowResult(
        flow.id(),
        bps,
        transfers > 0 ? transferSeconds / transfers : null,
        tcp ? measured.rttArea / measured.senderSeconds : null,
        measured.sent > 0 ? Math.min(1, measured.lost / measured.sent) : null,
        bps > 0 ? FlowStatus.OK : sent ? FlowStatus.STARVED : FlowStatus.IDLE,
        sent ? limit(worstChannel) : Limit.UNKNOWN,
        details);
  }

  private double goodputBps(double windowSeconds, double endSeconds) {
    double bits = measured.delivered * payloadBits;
    if (isSteady()) {
      return bits / (flow.count() * windowSeconds);
    }
    double sendingSeconds = Math.min(endSeconds, flow.stopSeconds()) - flow.start().seconds();
    double completedBps = 0;
    if (flow.traffic() instanceof Traffic.Sized sized) {
      double sizeBits = 8 * sized.size().bytes();
      completedBps = sizeBits * transferRates;
      bits = allMembersComplete() ? 0 : Math.max(0, bits - sizeBits * transfers);
    }
    return (completedBps + (sendingSeconds > 0 ? bits / sendingSeconds : 0)) / flow.count();
  }

  private Limit limit(int worstChannel) {
    boolean offersFixedLoad = !view.isTcp(index) || flow.traffic() instanceof Traffic.Mice;
    if (offersFixedLoad && measured.lost <= 0.01 * measured.sent) {
      return Limit.DEMAND;
    }
    if (measured.windowArea >= 0.95 * view.maxWindowPackets() * measured.senderSeconds) {
      return Limit.WINDOW;
    }
    return worstChannel < 0 ? Limit.UNKNOWN : Limit.link(worstChannel);
  }

  void addSeries(List<Series> all, double endSeconds) {
    if (goodputSeries != null) {
      all.add(goodputSeries.finish(Series.Quantity.GOODPUT_BPS, flow.id(), endSeconds));
    }
    if (windowSeries != null) {
      all.add(windowSeries.finish(Series.Quantity.WINDOW_PACKETS, flow.id(), endSeconds));
    }
  }
}
