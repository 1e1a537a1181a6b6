package org.flowtruth.lean;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.flowtruth.lean.net.Clock;
import org.flowtruth.lean.net.PacketStream;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.lean.tcp.Application;
import org.flowtruth.lean.tcp.Connection;
import org.flowtruth.lean.tcp.FlowContext;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;

/** One member of a flow, from its jittered start until it completes, stops or sees the run end. */
final class Member extends PacketStream implements Application {
  private final Simulation simulation;
  private final FlowContext context;
  private final Traffic traffic;
  private final RandomGenerator random;
  private final long start;
  private final long stop;
  private final Clock.Timer nextAction;
  private final Clock.Timer stopTimer;
  private final Set<Connection> connections = new LinkedHashSet<>();
  private long measuredBytes;
  private long datagrams;
  private long lastDatagram;
  private boolean started;
  private boolean ended;
  private boolean settled;

  Member(Simulation simulation, FlowContext context, Flow flow, RandomGenerator random) {
    super(context.fabric(), context.out());
    this.simulation = simulation;
    this.context = context;
    this.random = random;
    traffic = flow.traffic();
    long jitter = Ticks.of(random.nextDouble() * context.fabric().measure.startJitter().seconds());
    start = Ticks.of(flow.start().seconds()) + jitter;
    lastDatagram = start;
    nextAction = clock.timer(this::act);
    nextAction.set(start);
    stopTimer = clock.timer(this::stop);
    // A flow that is meant to stop in the warm-up must stay out of the window.
    long planned = Ticks.of(flow.stopSeconds());
    long latest = planned <= context.fabric().warmup ? context.fabric().warmup : Ticks.NEVER;
    stop = Math.min(latest, planned + jitter);
    if (stop < Ticks.NEVER) {
      // Datagrams count for one trip more, so that the receiver's span is as long as the sender's.
      long grace = traffic instanceof Traffic.Udp ? context.datagramTrip() : 0;
      stopTimer.set(Math.min(latest, stop + grace));
    }
  }

  private void act() {
    if (clock.now() >= stop) {
      return;
    }
    if (traffic instanceof Traffic.Udp udp) {
      int payloadBytes = context.tcp().mssBytes();
      context.meter().sent(clock.now(), false);
      send(packets.take(), payloadBytes + Tcp.UDP_HEADER_BYTES, 0);
      // From the first instant, so that rounding does not add up to a wrong rate.
      nextAction.set(start + Ticks.of(++datagrams * 8.0 * payloadBytes / udp.rate().bps()));
    } else if (traffic instanceof Traffic.Mice mice) {
      if (started) {
        transfer(mice.sizeBytes().sample(random));
      }
      nextAction.set(
          clock.now()
              + Ticks.of(-StrictMath.log(1 - random.nextDouble()) / mice.arrivalsPerSecond()));
    } else if (traffic instanceof Traffic.OnOff onOff) {
      transfer(onOff.sizeBytes().sample(random));
    } else {
      transfer(
          traffic instanceof Traffic.Sized one ? one.size().bytes() : Connection.ENDLESS_BYTES);
    }
    started = true;
  }

  private void transfer(double bytes) {
    long whole = Math.max(1, Math.min(Connection.ENDLESS_BYTES, Math.round(bytes)));
    Connection connection = new Connection(context, this, whole);
    connections.add(connection);
    if (connections.size() > LeanEngine.MOST_OPEN_TRANSFERS) {
      simulation.fail(
          "a member has over "
              + LeanEngine.MOST_OPEN_TRANSFERS
              + " transfers open at once: it offers far more than its path carries");
    }
    connection.open();
  }

  /** A datagram. */
  @Override
  protected void arrived(int packet) {
    if (!ended) {
      received(context.meter().delivered(clock.now(), context.tcp().mssBytes()));
      context.meter().waited(lastDatagram, clock.now());
      lastDatagram = clock.now();
    }
  }

  @Override
  protected void lost(int packet, long instant) {
    context.meter().lost(instant);
  }

  @Override
  public void received(long bytes) {
    measuredBytes += bytes;
  }

  @Override
  public void transferEnded(boolean completed) {
    if (traffic instanceof Traffic.OnOff onOff) {
      nextAction.set(clock.now() + Ticks.of(onOff.thinkSeconds().sample(random)));
    } else if (traffic instanceof Traffic.Sized) {
      if (completed) {
        end(true);
      }
      settle(completed);
    }
  }

  @Override
  public void release(Connection connection) {
    connections.remove(connection);
    if (ended) {
      stopTimer.discard();
      simulation.forget(this);
    }
  }

  @Override
  public RandomGenerator random() {
    return random;
  }

  private void stop() {
    close();
    if (traffic instanceof Traffic.Sized) {
      settle(false);
    }
    simulation.forget(this);
  }

  private void settle(boolean completed) {
    if (!settled) {
      settled = true;
      simulation.settled(completed);
    }
  }

  /** Sending and counting end at once, also for transfers under way. */
  void close() {
    nextAction.discard();
    connections.forEach(Connection::close);
    if (datagrams > 0) {
      context.meter().waited(lastDatagram, Math.min(stop, clock.now()));
    }
    end(false);
  }

  private void end(boolean completed) {
    if (!ended) {
      ended = true;
      context.meter().memberEnded(start, Math.min(stop, clock.now()), measuredBytes, completed);
    }
  }
}
