package org.flowtruth.model.fluid;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.model.shared.dynamic.RunMeter;

/**
 * The topology-aware network, in the paper's forward form: fluid carries its wait and its loss
 * signals from queue to queue, to the receiver and back with the ACKs. Every lag is a step at
 * least, so the stations of one step do not depend on each other.
 */
final class OrderedTransport implements Transport {
  private final FlowClass[] sources;
  private final RunMeter tally;
  private final StationOrder schedule;
  private final LongConsumer[] work;
  private final float acksPerPacket;

  // Drops by flow, which its source has yet to count.
  private final double[] lost;

  OrderedTransport(
      PacketView view, Settings settings, Circuits wiring, FlowClass[] sources, RunMeter tally) {
    this.sources = sources;
    this.tally = tally;
    acksPerPacket = (float) view.acksPerPacket();
    lost = new double[sources.length];
    schedule = wiring.schedule();
    wiring.connect();
    Map<Station, LongConsumer> tasks = new HashMap<>();
    wiring.senders.forEach(station -> tasks.put(station, step -> send(station, step)));
    wiring.receivers.forEach(station -> tasks.put(station, step -> receive(station, step)));
    wiring.queues.forEach(
        (channel, station) -> {
          FifoQueue queue = new FifoQueue(view, channel, settings, tally, station);
          tasks.put(station, step -> queue.advance(step, lost));
        });
    work = schedule.order().stream().map(tasks::get).toArray(LongConsumer[]::new);
  }

  @Override
  public int blockSteps() {
    return schedule.blockSteps();
  }

  @Override
  public void advance(long firstStep, int steps) {
    for (LongConsumer station : work) {
      for (int i = 0; i < steps; i++) {
        station.accept(firstStep + i);
      }
    }
  }

  /** Turns the row of ACKs into one of data, in place; {@link #receive} does the opposite. */
  private void send(Station senders, long step) {
    int[] flows = senders.flows();
    float[] acks = senders.arrivals().cells();
    int cell = senders.arrivals().row(step);
    for (int lane = 0; lane < flows.length; lane++, cell += DelayLine.CELLS) {
      FlowClass source = sources[flows[lane]];
      source.lose(lost[flows[lane]]);
      lost[flows[lane]] = 0;
      double packets =
          source.send(step, acks[cell + DelayLine.SIGNALS], acks[cell + DelayLine.WAIT]);
      acks[cell] = (float) packets;
      acks[cell + DelayLine.SIGNALS] = 0;
      acks[cell + DelayLine.WAIT] = 0;
    }
    senders.outlets().put(step, acks, senders.arrivals().row(step));
  }

  private void receive(Station receivers, long step) {
    int[] flows = receivers.flows();
    float[] data = receivers.arrivals().cells();
    int cell = receivers.arrivals().row(step);
    for (int lane = 0; lane < flows.length; lane++, cell += DelayLine.CELLS) {
      sources[flows[lane]].deliver(step, data[cell]);
      data[cell] *= acksPerPacket;
    }
    receivers.outlets().put(step, data, receivers.arrivals().row(step));
  }

  @Override
  public void closeSample() {
    schedule.order().forEach(station -> station.outlets().closeSample(tally));
  }
}
