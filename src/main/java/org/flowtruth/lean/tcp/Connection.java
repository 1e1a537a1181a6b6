package org.flowtruth.lean.tcp;

import org.flowtruth.lean.net.Clock;
import org.flowtruth.lean.net.PacketStream;
import org.flowtruth.lean.net.Packets;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.scenario.Tcp;

/**
 * One transfer, seen from its sender, where its ACKs arrive: the handshake, loss recovery (RFC
 * 5681, 6675 and 6582), the response to ECN (RFC 3168) and the timer (RFC 6298). It counts
 * segments.
 */
public final class Connection extends PacketStream {
  public static final long ENDLESS_BYTES = 1L << 62;

  /** The last three end when all that was outstanding at their start is acknowledged. */
  enum Phase {
    OPENING,
    CLOSED,
    OPEN,
    AFTER_MARK,
    RECOVERY,
    AFTER_TIMEOUT
  }

  private final FlowContext context;
  private final Application application;
  private final Books books;
  private final Receiver receiver;
  private final Scoreboard board = new Scoreboard();
  private final Arrivals arrivals;
  private final RoundTrips roundTrips;
  private final Congestion congestion;
  private final Clock.Timer retransmitTimer;
  private final Clock.Timer pacingTimer;
  private final long sizeBytes;
  private final long segments;
  private final int mssBytes;
  private final int maxWindow;
  private Phase phase = Phase.OPENING;
  private long phaseEnd;
  private int timeoutsInARow;

  /** Or when the latest SYN left. */
  private long lastTimeout;

  private long sentBeforeTimeout;
  private boolean owesWindowReduced;
  private boolean hadPartialAck;

  public Connection(FlowContext context, Application application, long sizeBytes) {
    super(context.fabric(), context.back());
    this.context = context;
    this.application = application;
    this.sizeBytes = sizeBytes;
    mssBytes = context.tcp().mssBytes();
    segments = (sizeBytes + mssBytes - 1) / mssBytes;
    maxWindow = context.maxWindowSegments();
    books = new Books(application, context.meter(), clock.now());
    roundTrips = new RoundTrips(Ticks.of(context.tcp().minRto().seconds()));
    congestion = Congestion.of(new SenderView(context, board, roundTrips), application.random());
    arrivals = new Arrivals(packets, board, congestion);
    retransmitTimer = clock.timer(this::timedOut);
    pacingTimer = clock.timer(this::sendWhatFits);
    receiver = new Receiver(this, context);
  }

  public void open() {
    if (context.tcp().handshake()) {
      sendSyn();
    } else {
      establish(context.emptyRoundTrip());
    }
  }

  /** Sending and counting end at once. */
  public void close() {
    books.cutShort(clock.now());
    phase = Phase.CLOSED;
    retransmitTimer.discard();
    pacingTimer.discard();
    receiver.close();
  }

  void deliveredUpTo(long segment) {
    books.delivered(clock.now(), Math.min(sizeBytes, segment * mssBytes), segment == segments);
  }

  private void sendSyn() {
    sendControl(FlowContext.SYN_BYTES, Flags.SYN);
    lastTimeout = clock.now();
    retransmitTimer.set(clock.now() + context.synTimeout(timeoutsInARow));
  }

  private void sendControl(int wireBytes, int flags) {
    int packet = packets.take();
    packets.stamp[packet] = clock.now();
    receiver.send(packet, wireBytes, flags | context.controlFlags());
  }

  private void establish(long roundTrip) {
    phase = Phase.OPEN;
    timeoutsInARow = 0;
    retransmitTimer.cancel();
    roundTrips.sample(roundTrip);
    congestion.established();
    books.connected(clock.now());
    sendWhatFits();
  }

  @Override
  protected void arrived(int packet) {
    if ((packets.flags[packet] & Flags.SYN) == 0) {
      if (phase != Phase.CLOSED) {
        acknowledged(packet);
      }
    } else if (phase == Phase.OPENING) {
      long since = context.timesTheLastSyn() ? lastTimeout : packets.echo[packet];
      sendControl(Tcp.HEADER_BYTES, Flags.BARE);
      establish(Math.max(context.emptyRoundTrip(), clock.now() - since));
    }
  }

  private void acknowledged(int ack) {
    long now = clock.now();
    int flags = packets.flags[ack];
    int advance = (int) (packets.sequence[ack] - board.head);
    boolean marked = (flags & Flags.ECHO_MARK) != 0;
    int news = arrivals.readInOrder(ack);
    int sacked = arrivals.readSacks(ack);
    if (advance > 0) {
      timeoutsInARow = 0;
      time(packets.echo[ack]);
      restartTimer();
      if ((flags & Flags.UNTIMED) == 0 && !isRepairing()) {
        context.meter().roundTrip(now, now - packets.stamp[ack]);
      }
    }
    if (board.head == segments) {
      finish();
      return;
    }
    if (advance > 0) {
      advanced(advance, news + sacked, marked || sacked > 0);
    } else if (!context.tcp().sack() && board.outstanding() > 0) {
      duplicated();
    }
    if (board.isHeadMissing() && !isRepairing()) {
      beginRecovery();
    } else if (marked && phase == Phase.OPEN && board.head > phaseEnd) {
      congestion.onMark();
      begin(Phase.AFTER_MARK);
    }
    congestion.onAck(advance, marked, phase);
    sendWhatFits();
  }

  // Karn's rule, unless the echo shows that the timeout was in vain (RFC 3522).
  private void time(long echo) {
    if (board.head > sentBeforeTimeout || echo < lastTimeout) {
      roundTrips.sample(clock.now() - echo);
    } else {
      roundTrips.endBackOff();
    }
  }

  // Of a recovery's partial ACKs only the first does (RFC 6582, 3.2).
  private void restartTimer() {
    boolean partial = phase == Phase.RECOVERY && board.head < phaseEnd;
    if (!partial || !hadPartialAck) {
      retransmitTimer.set(board.outstanding() > 0 ? clock.now() + roundTrips.timeout : Ticks.NEVER);
    }
    hadPartialAck = partial;
  }

  private boolean isRepairing() {
    return phase == Phase.RECOVERY || phase == Phase.AFTER_TIMEOUT;
  }

  /** A {@code troubled} ACK echoes a mark, or shows a gap. */
  private void advanced(int advance, int news, boolean troubled) {
    if (phase == Phase.RECOVERY && board.head < phaseEnd) {
      board.forgetDuplicates(advance - 1);
      if (!context.tcp().sack() || board.tail == segments) {
        // With no SACK to come, a partial ACK is the only sign of the next gap.
        board.giveUp(board.head);
      }
      resendHead();
      return;
    }
    board.forgetDuplicates(Integer.MAX_VALUE);

    boolean mayGrow = isRepairing() || (phase == Phase.OPEN && !troubled);
    // The ACK that ends a recovery counts for all the segments that it covers.
    int earned = phase == Phase.RECOVERY ? advance : news;
    if (phase != Phase.OPEN && board.head >= phaseEnd) {
      // One that ends a timeout's repair may cover a whole old window (RFC 3465, 2.3).
      earned = phase == Phase.AFTER_TIMEOUT ? (int) (board.head - phaseEnd) : earned;
      phase = Phase.OPEN;
    }
    if (mayGrow) {
      congestion.grow(earned, phase);
      congestion.window = Math.min(congestion.window, maxWindow);
    }
  }

  private void duplicated() {
    // Go-back-N after a timeout brings duplicates that mean no new loss (RFC 6582, 3.2).
    if (phase != Phase.AFTER_TIMEOUT && board.countDuplicate() >= Scoreboard.DUPLICATE_THRESHOLD) {
      board.giveUp(board.head);
    }
  }

  private void beginRecovery() {
    // One window of data brings one reduction, whether by marks or by losses.
    if (phase == Phase.OPEN) {
      congestion.onLoss();
    }
    begin(Phase.RECOVERY);
    resendHead();
  }

  private void begin(Phase reduction) {
    phase = reduction;
    phaseEnd = board.tail;
    owesWindowReduced = true;
  }

  private void resendHead() {
    if (board.isHeadMissing()) {
      transmit(board.resendMissing(), true);
    }
  }

  private void sendWhatFits() {
    double window = Math.min(congestion.window, maxWindow);
    books.window(clock.now(), (long) (window * mssBytes));
    while (board.pipe() + 1 - shortfall() <= window && phase != Phase.CLOSED) {
      if (congestion.nextSend > clock.now()) {
        pacingTimer.set(congestion.nextSend);
        return;
      }
      boolean hasNew = board.tail < segments && board.outstanding() < maxWindow;
      long missing = board.resendMissing();
      if (missing < 0 && board.tail == segments && phase == Phase.RECOVERY) {
        missing = board.resendDoubtful();
      }
      if (missing >= 0) {
        transmit(missing, true);
      } else if (hasNew) {
        transmit(board.sendNew(), false);
      } else {
        return;
      }
    }
  }

  /** A short last segment takes less of the window, while it is on its way or next to leave. */
  private double shortfall() {
    return board.tail >= segments - 1 && board.isOnItsWayOrNext(segments - 1)
        ? segments - (double) sizeBytes / mssBytes
        : 0;
  }

  private void transmit(long segment, boolean again) {
    long now = clock.now();
    int flags = context.controlFlags();
    if (again) {
      flags |= Flags.RESENT;
    } else if (context.ecn()) {
      flags |= Packets.ECN_CAPABLE | (owesWindowReduced ? Flags.WINDOW_REDUCED : 0);
      owesWindowReduced = false;
    }
    if (!retransmitTimer.isSet()) {
      retransmitTimer.set(now + roundTrips.timeout);
    }
    context.meter().sent(now, again);
    congestion.onSent(segment);
    int packet = packets.take();
    packets.sequence[packet] = segment;
    packets.stamp[packet] = now;
    int payloadBytes = (int) Math.min(mssBytes, sizeBytes - segment * mssBytes);
    receiver.send(packet, payloadBytes + Tcp.HEADER_BYTES, flags);
  }

  private void timedOut() {
    context.meter().timedOut(clock.now());
    timeoutsInARow++;
    if (phase == Phase.OPENING
        ? timeoutsInARow == context.mostSyns()
        : timeoutsInARow > context.mostRetries()) {
      books.gaveUp(clock.now());
      finish();
    } else if (phase == Phase.OPENING) {
      sendSyn();
    } else {
      lastTimeout = clock.now();
      sentBeforeTimeout = board.tail;
      congestion.onTimeout();
      board.giveUpAll();
      roundTrips.backOff();
      begin(Phase.AFTER_TIMEOUT);
      sendWhatFits();
    }
  }

  private void finish() {
    close();
    application.release(this);
  }
}
