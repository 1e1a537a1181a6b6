package org.flowtruth.model.transfers;

import org.flowtruth.model.transfers.Repair.Phase;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/** One connection. The ACKs of each flight release the next, at their pace. */
final class Sender {
  /** Fewer packets than this are rounding. */
  static final double NOTHING = 1e-6;

  private static final double LONGEST_TIMEOUT_SECONDS = 60;

  /** A few packets decide who loses at a full queue, so a flow without ECN takes more steps. */
  private static final double STEPS_WITHOUT_ECN = 2;

  /** After so many rounds without a loss a window moves slowly, and half the steps follow it. */
  private static final int SETTLED_ROUNDS = 10;

  final Route route;
  final Tally tally;

  private final Run run;
  private final Tcp tcp;
  private final Window window;
  private final Repair repair = new Repair();
  private final boolean ecn;
  private final int packetsPerAck;
  private final double warmupSeconds;
  private final double sizePackets;
  private final double shortfall;
  private double unsent;
  private double inFlight;
  private int flights;

  /** Counts of packets: all that were sent, and those sent before the round or the last cut. */
  private double sent;

  private double roundEnd;
  private double cutUntil;

  /** Packets sent for the first time, those answered, and those before the oldest hole. */
  private double fresh;

  private double answered;
  private double inOrder;

  private double heldByReceiver;
  private double lateMarks;
  private int roundsSinceLoss;
  private double lastSentSeconds;
  private double timerStartSeconds;
  private boolean timerRestarts = true;
  private boolean timerSet;
  private int backOffs;
  private double delaySeconds;
  private double arrivedSeconds;
  private double measuredPackets;
  private boolean ended;

  Sender(Run run, Scenario scenario, int flow, Route route, Tally tally) {
    this.run = run;
    this.tally = tally;
    this.route = route;
    tcp = scenario.tcp();
    ecn = scenario.usesEcn(flow);
    packetsPerAck = tcp.delayedAckSegments();
    warmupSeconds = scenario.measure().warmup().seconds();
    window = new Window(tcp, scenario.variant(flow));
    sizePackets = Math.ceil(tally.sizeBytes() / tcp.mssBytes());
    shortfall =
        Double.isFinite(sizePackets)
            ? (sizePackets * tcp.mssBytes() - tally.sizeBytes()) / tcp.dataPacketBytes()
            : 0;
    unsent = sizePackets;
  }

  boolean hasEnded() {
    return ended;
  }

  void start(double nowSeconds, double delaySeconds) {
    this.delaySeconds = delaySeconds;
    route.agenda.add(nowSeconds + delaySeconds, this::open);
  }

  private void open(double nowSeconds) {
    if (ended) {
      return;
    }
    if (tcp.handshake()) {
      new Handshake(this, tcp.synTimeout().seconds()).take(nowSeconds);
    } else {
      sendFirstWindow(nowSeconds);
    }
  }

  void connect(double rttSeconds, double nowSeconds) {
    window.sample(rttSeconds, 1);
    sendFirstWindow(nowSeconds);
  }

  private void sendFirstWindow(double nowSeconds) {
    timerStartSeconds = nowSeconds;
    double packets = Math.min(unsent, window.packets);
    // No ACKs pace it, so it leaves all at once.
    send(packets, false, nowSeconds, Flight.SLIVER * route.firstPacketSeconds(), nowSeconds);
  }

  private void send(
      double packets, boolean resent, double atSeconds, double lengthSeconds, double nowSeconds) {
    Flight flight = new Flight(this, packets, resent, sent, lengthSeconds);
    flight.followsHole = repair.holes > 0;
    if (resent) {
      repair.missing = Math.max(0, repair.missing - packets);
    } else {
      fresh += packets;
      unsent = unsent - packets < NOTHING ? 0 : unsent - packets;
      flight.shortfall = unsent == 0 ? Math.min(packets, shortfall) : 0;
    }
    sent += packets;
    inFlight += packets;
    flights++;
    // Flights leave in the order of their positions.
    double leaveSeconds = Math.max(atSeconds, lastSentSeconds);
    lastSentSeconds = leaveSeconds + Flight.SLIVER * lengthSeconds;
    if (leaveSeconds > nowSeconds) {
      route.agenda.add(leaveSeconds, flight);
    } else {
      flight.take(nowSeconds);
    }
  }

  /** News of a tail whose front is answered waits for the next ACK. */
  void hearMarks(Flight flight, double marked) {
    flight.marked += marked;
    lateMarks += flight.acknowledged ? marked : 0;
  }

  void hearLateLoss(Flight flight, double lost) {
    inOrder = repair.holes == 0 ? answered : inOrder;
    repair.lose(lost, flight.resent, isOld(flight));
    measuredPackets = Math.max(0, measuredPackets - lost);
    if (measuredPackets > 0) {
      tally.addFlight(0, lost, 0);
    }
  }

  private boolean isOld(Flight flight) {
    return flight.position < cutUntil - NOTHING;
  }

  /** The front of a flight's ACKs is back. */
  void acknowledge(Flight flight, double nowSeconds) {
    if (ended) {
      return;
    }
    double pouredSeconds = route.catchUp(nowSeconds);
    if (flights == 1 && unsent + repair.missing < NOTHING && pouredSeconds > nowSeconds) {
      // Its tail may yet be dropped.
      route.agenda.add(pouredSeconds, flight);
    } else if (flight.lost > 0 && flight.leading > 0.5 && repair.holes == 0) {
      // Until the first loss shows, the ACKs are as good as any.
      Flight front = flight.takeLeading();
      flights++;
      route.agenda.add(nowSeconds + front.lengthSeconds, flight);
      answer(front, nowSeconds);
    } else {
      answer(flight, nowSeconds);
    }
  }

  private void answer(Flight flight, double nowSeconds) {
    double rttSeconds = nowSeconds - flight.sentSeconds;
    boolean inSequence = repair.holes == 0 && flight.lost == 0;
    book(flight, rttSeconds, nowSeconds);
    if (flights == 0 && repair.holes == 0 && unsent == 0) {
      close(arrivedSeconds, true);
      run.ended(tally, arrivedSeconds, true);
      return;
    }
    if (flight.lost < flight.packets) {
      double before = window.packets;
      restartTimer(flight, inSequence, nowSeconds);
      adjustWindow(flight, inSequence, rttSeconds, nowSeconds);
      release(flight, Math.max(0, window.packets - before), rttSeconds, nowSeconds);
    }
    if (!timerSet && (repair.lostAgain > 0 || flights == 0)) {
      timerSet = true;
      double timeout = Math.scalb(Math.max(tcp.minRto().seconds(), 2 * rttSeconds), backOffs++);
      double dueSeconds = timerStartSeconds + Math.min(LONGEST_TIMEOUT_SECONDS, timeout);
      route.agenda.add(Math.max(nowSeconds, dueSeconds), this::timeOut);
    }
  }

  private void book(Flight flight, double rttSeconds, double nowSeconds) {
    flight.acknowledged = true;
    flights--;
    inFlight = flights == 0 ? 0 : inFlight - flight.packets;
    arrivedSeconds = Math.max(arrivedSeconds, flight.arrivedSeconds);
    if (nowSeconds >= warmupSeconds) {
      measuredPackets += flight.packets - flight.lost;
      tally.addFlight(flight.packets, flight.lost, rttSeconds);
    }
    inOrder = repair.holes == 0 ? answered : inOrder;
    answered += flight.resent ? 0 : flight.packets;
    if (flight.lost > 0) {
      roundsSinceLoss = 0;
      repair.lose(flight.lost, flight.resent, isOld(flight));
    }
    if (repair.holes > 0) {
      repair.read(flight);
    }
  }

  /** An ACK of new data restarts the timer; in a recovery, only the first (RFC 6582). */
  private void restartTimer(Flight flight, boolean inSequence, double nowSeconds) {
    boolean mends = flight.resent && flight.leading > 0.5 && timerRestarts && !timerSet;
    if (inSequence || mends) {
      timerStartSeconds = nowSeconds;
      timerRestarts = repair.phase != Phase.RECOVERY;
      backOffs = 0;
    }
  }

  private void adjustWindow(
      Flight flight, boolean inSequence, double rttSeconds, double nowSeconds) {
    window.sample(rttSeconds, 1);
    if (flight.position >= roundEnd - NOTHING) {
      roundEnd = sent;
      roundsSinceLoss++;
      window.beginRound(rttSeconds, nowSeconds);
    }
    double marked = ecn ? Math.min(flight.packets, flight.marked + lateMarks) : 0;
    lateMarks = 0;
    window.count(flight.packets, marked);
    // One window of data brings one cut, and no growth.
    boolean old = isOld(flight);
    if (repair.phase != Phase.OPEN
        && repair.hasMendedOldHoles()
        && flight.position + flight.packets >= cutUntil - NOTHING) {
      if (repair.phase == Phase.RECOVERY) {
        window.endRecovery();
      }
      repair.begin(Phase.OPEN);
      timerStartSeconds = nowSeconds;
      old = false;
    }
    if (repair.phase == Phase.OPEN && repair.knowsOfHoles()) {
      beginRecovery(
          !old, flight.lengthSeconds / Math.max(1, flight.packets - flight.lost), nowSeconds);
    } else if (!old && (repair.phase == Phase.AFTER_TIMEOUT ? !timerSet : inSequence)) {
      grow(flight, marked, nowSeconds);
    }
    window.sample(rttSeconds, flight.packets / packetsPerAck - 1);
  }

  private void beginRecovery(boolean cuts, double spacingSeconds, double nowSeconds) {
    if (cuts) {
      window.cut(true);
    }
    repair.begin(Phase.RECOVERY);
    cutUntil = sent;
    timerRestarts = true;
    resendFirst(spacingSeconds, nowSeconds);
  }

  /** It goes whatever the window says. */
  private void resendFirst(double lengthSeconds, double nowSeconds) {
    if (repair.missing > NOTHING) {
      send(Math.min(1, repair.missing), true, nowSeconds, lengthSeconds, nowSeconds);
    }
  }

  private void grow(Flight flight, double marked, double nowSeconds) {
    double acked = flight.packets - flight.lost;
    if (flight.position == 0 && packetsPerAck > 1 && acked > 2 && acked % packetsPerAck == 0) {
      // The first segment is answered alone, so the last waits for one of the next flight.
      heldByReceiver = 1;
      acked--;
    }
    if (marked < 0.5) {
      window.grow(acked, flight, nowSeconds);
    } else {
      window.grow(Math.max(0, acked - marked), flight, nowSeconds);
      window.cut(false);
      cutUntil = sent;
    }
  }

  private void timeOut(double nowSeconds) {
    if (ended) {
      return;
    }
    tally.timeouts++;
    window.timeOut(repair.phase != Phase.AFTER_TIMEOUT);
    repair.begin(Phase.AFTER_TIMEOUT);
    cutUntil = sent;
    timerSet = false;
    timerRestarts = true;
    timerStartSeconds = nowSeconds;
    resendFirst(route.firstPacketSeconds(), nowSeconds);
  }

  /** Sends what the window allows, as the ACKs of a flight come in and make room for it. */
  private void release(Flight acked, double growth, double rttSeconds, double nowSeconds) {
    boolean whole = repair.holes == 0;
    double held = whole && window.packets > 2 ? heldByReceiver : 0;
    double allowed = window.packets - inFlight - repair.unnoticed() - held;
    // The receiver's window begins at the oldest hole.
    double sendable =
        whole ? unsent : Math.max(0, Math.min(unsent, inOrder + window.mostPackets - fresh));
    double steps = steps();
    // So that the flights of a window stay few, a small one waits for the next ACKs.
    boolean crowded = flights >= steps && !acked.precedesLoss;
    double least = crowded ? Math.max(0.5, window.packets / steps / 2) : 0.5;
    if (allowed < NOTHING
        || (flights > 0 && allowed < least && allowed < sendable + repair.missing)) {
      return;
    }
    double freed = Math.max(allowed, acked.packets + growth);
    double spacing = acked.lengthSeconds / freed;
    // After a cut, the first ACKs only bring what is in flight down to the window.
    double atSeconds = nowSeconds + (freed - allowed) * spacing;
    double partsPerPacket = Math.min(0.5, steps * spacing / rttSeconds);
    double again = Math.min(repair.missing, allowed);
    if (again > NOTHING) {
      sendInParts(again, true, atSeconds, spacing, partsPerPacket, nowSeconds);
    }
    double packets = Math.min(sendable, allowed - again);
    if (packets > NOTHING) {
      sendInParts(packets, false, atSeconds + again * spacing, spacing, partsPerPacket, nowSeconds);
    }
  }

  private double steps() {
    double steps = ecn ? run.steps : STEPS_WITHOUT_ECN * run.steps;
    return roundsSinceLoss > SETTLED_ROUNDS ? steps / 2 : steps;
  }

  private void sendInParts(
      double packets,
      boolean resent,
      double atSeconds,
      double spacingSeconds,
      double partsPerPacket,
      double nowSeconds) {
    int parts = Math.max(1, (int) (packets * partsPerPacket + 0.5));
    double each = packets / parts;
    for (int part = 0; part < parts; part++) {
      double lengthSeconds = each * spacingSeconds;
      send(each, resent, atSeconds + part * lengthSeconds, lengthSeconds, nowSeconds);
    }
  }

  /** Ends the connection, once: it has completed at the given time, or is cut short there. */
  void close(double atSeconds, boolean completed) {
    if (!ended) {
      ended = true;
      double bytes = Math.min(tally.sizeBytes(), measuredPackets * tcp.mssBytes());
      tally.addMember(bytes, atSeconds - delaySeconds, completed);
    }
  }
}
