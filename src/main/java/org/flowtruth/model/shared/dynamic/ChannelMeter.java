package org.flowtruth.model.shared.dynamic;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Series;
import org.flowtruth.engine.SeriesRecorder;
import org.flowtruth.scenario.Network;
import org.jspecify.annotations.Nullable;

/** What a model counts for one channel. */
public final class ChannelMeter {
  private double carried;
  private double queueArea;
  private double arrived;
  private double lost;
  private double signalled;
  private double measuredArrived;
  private double measuredLost;
  private double measuredSignalled;
  private final Moments traffic = new Moments();
  private final Moments queue = new Moments();
  private final Map<String, Double> details = new TreeMap<>();
  private @Nullable SeriesRecorder trafficSeries;
  private @Nullable SeriesRecorder queueSeries;
  private final PacketView view;
  private final int channel;

  ChannelMeter(PacketView view, int channel) {
    this.view = view;
    this.channel = channel;
  }

  /**
   * Counts a stretch of time.
   *
   * @param arrivals what arrived, each ACK counting as one
   * @param work what was put on the wire, each ACK counting by its size
   * @param queuePacketSeconds the integral of the queue's length
   */
  public void carry(double arrivals, double work, double queuePacketSeconds) {
    arrived += arrivals;
    carried += work;
    queueArea += queuePacketSeconds;
  }

  /** Counts packets that were lost, and packets that went on with a mark. */
  public void signal(double lostPackets, double markedPackets) {
    lost += lostPackets;
    signalled += lostPackets + markedPackets;
  }

  /** Adds a figure of the model's own to the result. */
  public void detail(String name, double value) {
    details.put(name, value);
  }

  /** The share of the arrivals in the measuring window that were lost or marked. */
  public double signalledShare() {
    return measuredArrived > 0 ? Math.min(1, measuredSignalled / measuredArrived) : 0;
  }

  void recordSeries() {
    trafficSeries = new SeriesRecorder(view.scenario().measure());
    queueSeries = new SeriesRecorder(view.scenario().measure());
  }

  void close(double fromSeconds, double toSeconds, boolean inWindow) {
    double seconds = toSeconds - fromSeconds;
    double bps = carried * view.packetBits() / seconds;
    if (trafficSeries != null && queueSeries != null) {
      trafficSeries.add(fromSeconds, toSeconds, bps);
      queueSeries.add(fromSeconds, toSeconds, queueArea / seconds);
    }
    if (inWindow) {
      traffic.add(bps, seconds);
      queue.add(queueArea / seconds, seconds);
      measuredArrived += arrived;
      measuredLost += lost;
      measuredSignalled += signalled;
    }
    carried = 0;
    queueArea = 0;
    arrived = 0;
    lost = 0;
    signalled = 0;
  }

  LinkResult result() {
    Network network = view.scenario().network();
    if (traffic.mean() > 0) {
      details.put("traffic_cv", traffic.deviation() / traffic.mean());
      details.put("queue_sd_packets", queue.deviation());
    }
    return new LinkResult(
        network.from(channel),
        network.to(channel),
        Math.min(1, traffic.mean() / network.capacityBps(channel)),
        queue.mean(),
        measuredArrived > 0 ? Math.min(1, measuredLost / measuredArrived) : 0,
        details);
  }

  void addSeries(List<Series> all, double endSeconds) {
    if (trafficSeries != null && queueSeries != null) {
      String label = view.scenario().network().label(channel);
      all.add(trafficSeries.finish(Series.Quantity.TRAFFIC_BPS, label, endSeconds));
      all.add(queueSeries.finish(Series.Quantity.QUEUE_PACKETS, label, endSeconds));
    }
  }
}
