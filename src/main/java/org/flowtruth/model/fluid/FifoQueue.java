package org.flowtruth.model.fluid;

import org.flowtruth.model.shared.dynamic.ChannelMeter;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.model.shared.dynamic.RunMeter;

/** One channel that may congest. Its lanes are TCP data, then UDP, then ACKs. */
final class FifoQueue {
  /** Rounding to floats makes a full upstream link seem this much faster than it is. */
  private static final double ROUNDING = 1 + 1e-6;

  private final DelayLine arrivals;
  private final Outlets outlets;
  private final int[] flows;
  private final int tcpLanes;
  private final int dataLanes;
  private final Aqm aqm;
  private final Backlog backlog;
  private final float[] departures;
  private final ChannelMeter meter;
  private final double capacityPps;
  private final double stepSeconds;
  private final double limitPackets;
  private final double wireLoss;
  private final double ackSize;
  private final boolean ecn;

  FifoQueue(PacketView view, int channel, Settings settings, RunMeter tally, Station station) {
    arrivals = station.arrivals();
    outlets = station.outlets();
    flows = station.flows();
    tcpLanes = station.lanes(Station.Cargo.TCP);
    dataLanes = tcpLanes + station.lanes(Station.Cargo.UDP);
    aqm = settings.aqm(view, channel);
    backlog = new Backlog(flows.length);
    departures = new float[DelayLine.CELLS * flows.length];
    meter = tally.channel(channel);
    capacityPps = view.capacityPps(channel);
    stepSeconds = settings.stepSeconds();
    limitPackets = view.queue(channel).limitPackets();
    wireLoss = view.wireLoss(channel);
    ackSize = view.ackSize();
    ecn = view.scenario().tcp().ecn();
  }

  void advance(long step, double[] lost) {
    int row = arrivals.row(step);
    double tcp = sum(row, 0, tcpLanes);
    double udp = sum(row, tcpLanes, dataLanes);
    double acks = sum(row, dataLanes, flows.length);
    double work = tcp + udp + acks * ackSize;
    double capacity = capacityPps * stepSeconds;
    if (backlog.isEmpty() && work <= ROUNDING * capacity && aqm.probability + wireLoss == 0) {
      outlets.put(step, arrivals.cells(), row);
      meter.carry(tcp + udp + acks, work, 0);
      aqm.advance(tcp + udp + acks, work, 0, 0);
      return;
    }
    double packetsBefore = backlog.packets();
    double workBefore = backlog.work();
    double spare = backlog.serve(capacity, departures);

    double marked = ecn ? aqm.probability : 0;
    double tcpKept = ecn ? 1 : 1 - aqm.probability;
    double otherKept = 1 - aqm.probability;
    double keptWork = tcp * tcpKept + (udp + acks * ackSize) * otherKept;
    double keptPackets = tcp * tcpKept + (udp + acks) * otherKept;
    double fits = 1;
    if (keptWork > 0) {
      fits = (limitPackets - backlog.packets()) / keptPackets + spare / keptWork;
      fits = Math.max(0, Math.min(1, fits));
    }
    double workAfter = Math.max(0, backlog.work() + fits * keptWork - spare);
    double waitSeconds = (workBefore + workAfter) / (2 * capacityPps);
    float[] queued = backlog.append(fits * keptWork, fits * keptPackets);
    double through = fits * (1 - wireLoss);
    enqueue(row, queued, through * tcpKept, through * otherKept, through * marked, lost);
    for (int cell = DelayLine.WAIT; cell < queued.length; cell += DelayLine.CELLS) {
      queued[cell] = (float) (arrivals.cells()[row + cell] + waitSeconds);
    }
    if (spare > 0) {
      spare = backlog.serve(spare, departures);
    }
    depart(step);

    double all = tcp + udp + acks;
    meter.carry(all, capacity - spare, (packetsBefore + backlog.packets()) / 2 * stepSeconds);
    double dropped = tcp * (1 - through * tcpKept) + (udp + acks) * (1 - through * otherKept);
    meter.signal(dropped, through * marked * tcp);
    aqm.advance(all, work, work > 0 ? 1 - keptWork / work : 0, backlog.packets());
  }

  private double sum(int row, int fromLane, int toLane) {
    double sum = 0;
    for (int lane = fromLane; lane < toLane; lane++) {
      sum += arrivals.cells()[row + DelayLine.CELLS * lane];
    }
    return sum;
  }

  /** A lost ACK is no signal, since the next one acknowledges the same data. */
  private void enqueue(
      int row, float[] queued, double tcpShare, double otherShare, double marked, double[] lost) {
    float[] cells = arrivals.cells();
    for (int lane = 0; lane < flows.length; lane++) {
      int cell = DelayLine.CELLS * lane;
      double packets = cells[row + cell];
      double signals = cells[row + cell + DelayLine.SIGNALS];
      double kept = packets * (lane < tcpLanes ? tcpShare : otherShare);
      if (lane < dataLanes) {
        lost[flows[lane]] += packets - kept;
        signals += packets - kept + marked * packets;
      }
      queued[cell] = (float) kept;
      queued[cell + DelayLine.SIGNALS] = (float) signals;
    }
  }

  private void depart(long step) {
    outlets.put(step, departures, 0);
    for (int cell = 0; cell < departures.length; cell += DelayLine.CELLS) {
      departures[cell] = 0;
      departures[cell + DelayLine.SIGNALS] = 0;
    }
  }
}
