package org.flowtruth.model.transfers;

import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/** One connection. The ACKs of each flight release the next, at their pace. */
final class Sender {
  /** A window that no ACKs pace leaves this many times faster than the first link. */
  private static final double BURST_SPEED = 16;

  /** Fast retransmit needs this many packets to arrive after the lost one. */
  private static final double DUPLICATE_ACKS = 3;

  private static final double LONGEST_TIMEOUT_SECONDS = 60;

  /** After so many rounds without a loss a window moves slowly, and half the steps follow it. */
  private static final int SETTLED_ROUNDS = 10;

  private static final double NOTHING = 1e-6;

  final Route route;

  private final Run run;
  private final Tally tally;
  private final Tcp tcp;
  private final Measure measure;
  private final Window window;
  private final boolean ecn;
  private final double sizeBytes;
  private final double sizePackets;
  private double unsent;
  private double missing;
  private double inFlight;
  private int flights;
  private double sent;
  private double roundEnd;
  private double cutUntil;
  private double heldByReceiver;
  private double lateMarks;
  private double lateLosses;
  private boolean lateTimeout;
  private double resumeSeconds;
  private int backOffs;
  private int roundsSinceLoss;
  private double arrivedSeconds;
  private double measuredPackets;
  private boolean ended;

  Sender(Run run, Scenario scenario, int flow, Route route, Tally tally) {
    this.run = run;
    this.tally = tally;
    this.route = route;
    tcp = scenario.tcp();
    measure = scenario.measure();
    ecn = scenario.usesEcn(flow);
    window = new Window(tcp, scenario.variant(flow));
    sizeBytes = tally.sizeBytes();
    sizePackets =
        (sizeBytes + Tcp.HEADER_BYTES * Math.ceil(sizeBytes / tcp.mssBytes()))
            / tcp.dataPacketBytes();
    unsent = sizePackets;
  }

  void open(double nowSeconds) {
    if (ended) {
      return;
    }
    if (!tcp.handshake()) {
      sendBurst(nowSeconds);
      return;
    }
    double rttSeconds = route.thereSeconds(nowSeconds) + route.backSeconds(nowSeconds);
    if (route.losesHandshake(nowSeconds)) {
      tally.timeouts++;
      route.agenda.add(nowSeconds + Math.scalb(tcp.synTimeout().seconds(), backOffs++), this::open);
    } else {
      backOffs = 0;
      window.sample(rttSeconds);
      route.agenda.add(nowSeconds + rttSeconds, this::sendBurst);
    }
  }

  private void sendBurst(double nowSeconds) {
    double packets = Math.min(unsent + missing, window.packets - inFlight);
    if (!ended && packets > NOTHING) {
      next(packets, packets * route.firstPacketSeconds() / BURST_SPEED).take(nowSeconds);
    }
  }

  private Flight next(double packets, double lengthSeconds) {
    double resent = Math.min(missing, packets);
    missing -= resent;
    unsent = Math.max(0, unsent - (packets - resent));
    Flight flight = new Flight(this, packets, resent, sent, lengthSeconds);
    sent += packets;
    inFlight += packets;
    flights++;
    return flight;
  }

  /**
   * What a queue did to a flight. News of a tail whose front is answered waits for the next ACK.
   */
  void hear(Flight flight, double marked, double lost) {
    double newlyLost = Math.min(lost, flight.packets - flight.lost);
    flight.lost += newlyLost;
    flight.marked += marked;
    if (flight.acknowledged) {
      lateMarks += marked;
      lateLosses += newlyLost;
      lateTimeout |= newlyLost > 0 && needsTimer(flight, newlyLost);
    }
  }

  void acknowledge(Flight flight, double nowSeconds) {
    if (ended) {
      return;
    }
    route.catchUp(nowSeconds);
    boolean last = flights == 1 && unsent + missing < NOTHING;
    if (last && route.enteredSeconds() > nowSeconds) {
      // Its tail may yet be dropped.
      route.agenda.add(route.enteredSeconds(), flight);
      return;
    }
    flight.acknowledged = true;
    flights--;
    inFlight = flights == 0 ? 0 : inFlight - flight.packets;
    double lost = flight.lost + lateLosses;
    boolean timer = lateTimeout || (flight.lost > 0 && needsTimer(flight, flight.lost));
    lateLosses = 0;
    lateTimeout = false;
    double marked = ecn ? Math.min(flight.packets, flight.marked + lateMarks) : 0;
    lateMarks = 0;
    missing += lost;
    roundsSinceLoss = lost > 0 ? 0 : roundsSinceLoss;
    arrivedSeconds = Math.max(arrivedSeconds, flight.arrivedSeconds);
    double rttSeconds = nowSeconds - flight.sentSeconds;
    if (nowSeconds >= measure.warmup().seconds()) {
      measuredPackets = Math.max(0, measuredPackets + flight.packets - lost);
      tally.addFlight(flight.packets, lost, rttSeconds);
    }
    if (last && lost == 0) {
      close(arrivedSeconds, true);
      run.ended(tally, arrivedSeconds, true);
    } else if (timer && nowSeconds >= resumeSeconds) {
      timeOut(rttSeconds, nowSeconds);
    } else if (nowSeconds >= resumeSeconds) {
      backOffs = 0;
      adjustWindow(flight, lost, marked, rttSeconds, nowSeconds);
      release(flight, rttSeconds, nowSeconds);
    }
  }

  /** Only the timer finds a packet that is lost again, or that too few others follow. */
  private boolean needsTimer(Flight flight, double lost) {
    double following = sent - flight.position - flight.packets + unsent;
    double exposed =
        Math.min(flight.packets, flight.resent + Math.max(0, DUPLICATE_ACKS - following));
    return run.happens(1 - Math.pow(1 - lost / flight.packets, exposed));
  }

  private void timeOut(double rttSeconds, double nowSeconds) {
    double timeout = Math.scalb(Math.max(tcp.minRto().seconds(), 2 * rttSeconds), backOffs++);
    resumeSeconds = nowSeconds + Math.min(LONGEST_TIMEOUT_SECONDS, timeout);
    window.timeOut();
    tally.timeouts++;
    cutUntil = sent;
    route.agenda.add(resumeSeconds, this::sendBurst);
  }

  private void adjustWindow(
      Flight flight, double lost, double marked, double rttSeconds, double nowSeconds) {
    window.sample(rttSeconds);
    if (flight.position >= roundEnd - NOTHING) {
      roundEnd = sent;
      roundsSinceLoss++;
      window.beginRound(rttSeconds, nowSeconds);
    }
    window.count(flight.packets, marked);
    // One window of data brings one cut, and no growth.
    if (flight.position < cutUntil - NOTHING) {
      return;
    }
    double acked = flight.packets;
    if (flight.position == 0
        && acked > 2
        && acked % tcp.delayedAckSegments() == 0
        && tcp.delayedAckSegments() > 1) {
      // The first segment is answered alone, so the last waits for one of the next flight.
      heldByReceiver = 1;
      acked--;
    }
    if (lost > 0 || marked >= 0.5) {
      // The ACKs before the first sign still count: half of them for losses, which come anywhere.
      window.grow(
          lost > 0 ? Math.max(0, acked - lost) / 2 : Math.max(0, acked - marked),
          nowSeconds,
          flight.lengthSeconds);
      window.cut(lost > 0);
      cutUntil = sent;
    } else {
      window.grow(acked, nowSeconds, flight.lengthSeconds);
    }
  }

  private void release(Flight acked, double rttSeconds, double nowSeconds) {
    double steps = roundsSinceLoss > SETTLED_ROUNDS ? run.steps / 2 : run.steps;
    double left = unsent + missing;
    double held = window.packets > 2 ? heldByReceiver : 0;
    double allowed = window.packets - inFlight - held;
    // So that the flights of a window stay few, a small one waits for the next ACKs or borrows
    // theirs.
    double least = Math.min(left, window.packets / steps);
    if (left < NOTHING || (allowed < least / 2 && flights > 0)) {
      return;
    }
    double packets = Math.min(left, Math.max(least, allowed));
    double length =
        Math.min(rttSeconds, acked.lengthSeconds * packets / Math.max(allowed, acked.packets));
    int parts = (int) Math.max(1, Math.min(packets / 2, Math.rint(steps * length / rttSeconds)));
    next(packets / parts, length / parts).take(nowSeconds);
    for (int part = 1; part < parts; part++) {
      route.agenda.add(nowSeconds + part * length / parts, next(packets / parts, length / parts));
    }
  }

  /** Ends the connection, once: it has completed at the given time, or is cut short there. */
  void close(double atSeconds, boolean completed) {
    if (!ended) {
      ended = true;
      double bytes =
          Double.isFinite(sizePackets)
              ? sizeBytes * Math.min(1, measuredPackets / sizePackets)
              : measuredPackets * tcp.mssBytes();
      tally.addMember(bytes, atSeconds, completed);
    }
  }
}
