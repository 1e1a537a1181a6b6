package org.flowtruth.model.aimd;

import org.flowtruth.model.shared.dynamic.FlowMeter;
import org.flowtruth.model.shared.dynamic.PacketView;

/** Constant rates that take capacity and never react. Each hop passes on what it did not lose. */
final class UdpSenders extends Senders {
  private final double ratePps;
  private final int members;
  private boolean stops;

  UdpSenders(PacketView view, int flow, FlowMeter meter) {
    super(view, flow, meter);
    ratePps = view.udpPps(flow);
    members = view.flow(flow).count();
  }

  @Override
  void advance(double fromSeconds, double toSeconds, Buffers buffers) {
    double seconds = Math.min(toSeconds, stopSeconds) - Math.max(fromSeconds, startSeconds);
    if (seconds <= 0) {
      send(0, 0);
      return;
    }
    if (fromSeconds <= startSeconds) {
      dispatch(startSeconds, buffers);
    }
    stops = toSeconds >= stopSeconds;
    send(ratePps * seconds, members * seconds);
    buffers.loadUdp(route, stepPackets, stops ? 0 : ratePps);
  }

  @Override
  void settle(Buffers buffers) {
    lose(stepPackets * (1 - buffers.survivingShare(route)));
    if (stops && stepPackets > 0) {
      dispatch(stopSeconds, buffers);
    }
  }

  @Override
  int active() {
    return 0;
  }

  @Override
  int congest(Synchronisation synchronisation) {
    return 0;
  }

  @Override
  double paceSeconds() {
    return baseRttSeconds;
  }
}
