package org.flowtruth.model.fluid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.scenario.Measure;

/** Each flow's way round the stations: senders, queues, receivers, the ACKs' queues, senders. */
final class Circuits {
  private static final double LONGEST_LAG = 1 << 29;

  private static final int FLOWS_PER_STATION = 32;
  private static final int LONGEST_BLOCK = 16;

  /** These two have one lane for each flow, in the scenario's order. */
  final List<Station> senders = new ArrayList<>();

  final List<Station> receivers = new ArrayList<>();

  /** By channel. */
  final Map<Integer, Station> queues = new TreeMap<>();

  private final PacketView view;
  private final boolean[] kept;
  private final double stepSeconds;
  private final StationOrder schedule;

  /** The way to a station from the one before, over the skipped channels. */
  private record Leg(Station to, Station.Cargo cargo, int lag, int[] skipped, double size) {}

  Circuits(PacketView view, boolean[] kept, double stepSeconds) {
    this.view = view;
    this.kept = kept;
    this.stepSeconds = stepSeconds;
    for (int f = 0; f < view.flowCount(); f++) {
      if (f % FLOWS_PER_STATION == 0) {
        senders.add(new Station());
        receivers.add(new Station());
      }
      Station from = senders.get(f / FLOWS_PER_STATION);
      for (Leg leg : legs(f)) {
        leg.to().reserve(from, leg.cargo(), leg.lag());
        from = leg.to();
      }
    }
    List<Station> all =
        Stream.of(senders, receivers, queues.values()).flatMap(Collection::stream).toList();
    // The other modes may end at any step.
    boolean steady = view.scenario().measure().mode() == Measure.Mode.STEADY;
    schedule = StationOrder.of(all, steady ? LONGEST_BLOCK : 1);
  }

  StationOrder schedule() {
    return schedule;
  }

  /** Whether the delay lines fit in memory; ask before {@link #connect}. */
  boolean fits() {
    return cells()
        < Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / (2 * Float.BYTES));
  }

  private long cells() {
    return schedule.order().stream().mapToLong(s -> s.cells(schedule.blockSteps())).sum();
  }

  void connect() {
    float[] cells = new float[(int) cells()];
    int firstCell = 0;
    for (Station station : schedule.order()) {
      station.allocate(cells, firstCell, schedule.blockSteps());
      firstCell += (int) station.cells(schedule.blockSteps());
    }
    for (int f = 0; f < view.flowCount(); f++) {
      Station from = senders.get(f / FLOWS_PER_STATION);
      int fromLane = f % FLOWS_PER_STATION;
      for (Leg leg : legs(f)) {
        int lane = leg.to().assign(leg.cargo(), f);
        from.outlets()
            .connect(fromLane, leg.to().arrivals(), lane, leg.lag(), leg.skipped(), leg.size());
        from = leg.to();
        fromLane = lane;
      }
    }
  }

  /** Lags are rounded from the start of the way, so that their errors do not add up. */
  private List<Leg> legs(int flow) {
    Station sender = senders.get(flow / FLOWS_PER_STATION);
    Station receiver = receivers.get(flow / FLOWS_PER_STATION);
    int[] loop = UnfilledQueues.loop(view, flow);
    int dataHops = view.route(flow).length;
    List<Leg> legs = new ArrayList<>();
    double seconds = 0;
    long steps = 0;
    int firstSkipped = 0;
    for (int hop = 0; hop <= loop.length; hop++) {
      List<Station> stops = new ArrayList<>();
      if (hop == dataHops) {
        stops.add(receiver);
      }
      if (hop == loop.length) {
        stops.add(sender);
      } else if (kept[loop[hop]]) {
        stops.add(queues.computeIfAbsent(loop[hop], channel -> new Station()));
      }
      for (Station stop : stops) {
        int lag =
            (int) Math.min(LONGEST_LAG, Math.max(1, Math.rint(seconds / stepSeconds) - steps));
        boolean acks = hop >= dataHops && stop != receiver;
        int[] skipped = Arrays.copyOfRange(loop, firstSkipped, hop);
        Station.Cargo cargo =
            stop == sender || stop == receiver ? Station.Cargo.TCP : cargo(flow, acks);
        legs.add(new Leg(stop, cargo, lag, skipped, acks ? view.ackSize() : 1));
        steps += lag;
        firstSkipped = stop == receiver ? hop : hop + 1;
      }
      if (hop < loop.length) {
        seconds += view.crossingSeconds(loop[hop], hop < dataHops ? 1 : view.ackSize());
      }
    }
    return legs;
  }

  private Station.Cargo cargo(int flow, boolean acks) {
    return acks ? Station.Cargo.ACKS : view.isTcp(flow) ? Station.Cargo.TCP : Station.Cargo.UDP;
  }
}
