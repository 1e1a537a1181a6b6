package org.flowtruth.lean.tcp;

import org.flowtruth.lean.net.Clock;
import org.flowtruth.lean.net.PacketStream;
import org.flowtruth.lean.net.Packets;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.scenario.Tcp;

/** The far end of a connection: where its data arrives, and its ACKs begin (RFC 5681, 4.2). */
final class Receiver extends PacketStream {
  private static final byte HELD = 1;

  private final SackBlocks reported = new SackBlocks();
  private final Connection sender;
  private final FlowContext context;
  private final boolean echoesEachMark;
  private final int segmentsPerAck;
  private final long ackDelay;
  private final Clock.Timer ackTimer;
  private final Clock.Timer synTimer = clock.timer(this::answerSyn);
  private final SegmentStates held = new SegmentStates();
  private long expected;
  private int synsAnswered;
  private int blocks;
  private int unanswered;
  private long echo;
  private boolean echoingMark;
  private boolean closed;

  Receiver(Connection sender, FlowContext context) {
    super(context.fabric(), context.out());
    this.sender = sender;
    this.context = context;
    echoesEachMark = context.variant() == Tcp.Variant.DCTCP;
    segmentsPerAck = context.tcp().delayedAckSegments();
    ackDelay = Ticks.of(context.tcp().delayedAckTimeout().seconds());
    ackTimer = clock.timer(() -> acknowledge(0, Flags.UNTIMED));
  }

  @Override
  protected void arrived(int packet) {
    int flags = packets.flags[packet];
    long stamp = packets.stamp[packet];
    if (closed) {
      return;
    }
    if ((flags & Flags.SYN) != 0) {
      echo = synsAnswered == 0 ? stamp : echo;
      answerSyn();
      return;
    }
    synTimer.cancel();
    if ((flags & Flags.BARE) != 0) {
      return;
    }
    noteMark(flags);
    long segment = packets.sequence[packet];
    // The first segment is answered at once, to speed slow start.
    boolean urgent = segment != expected || blocks > 0 || segment == 0;
    if (segment > expected) {
      hold(segment);
    } else if (unanswered == 0) {
      // RFC 7323, 4.3: an ACK echoes the earliest segment that it answers.
      echo = stamp;
    }
    if (segment == expected) {
      deliver();
    }
    if (urgent || ++unanswered >= segmentsPerAck) {
      acknowledge(stamp, (flags & Flags.RESENT) != 0 ? Flags.UNTIMED : 0);
    } else if (unanswered == 1) {
      ackTimer.set(clock.now() + ackDelay);
    }
  }

  /** Again and again, until the handshake's last step or some data arrives. */
  private void answerSyn() {
    int reply = packets.take();
    packets.echo[reply] = echo;
    sender.send(reply, FlowContext.SYN_BYTES, Flags.SYN | context.controlFlags());
    if (++synsAnswered < context.mostSyns()) {
      synTimer.set(clock.now() + context.synTimeout(synsAnswered - 1));
    }
  }

  private void noteMark(int flags) {
    boolean marked = (flags & Packets.MARKED) != 0;
    if (!echoesEachMark) {
      // RFC 3168, 6.1.3: the echo lasts until the sender says that it has slowed down.
      echoingMark = marked || (echoingMark && (flags & Flags.WINDOW_REDUCED) == 0);
    } else if (marked != echoingMark) {
      // RFC 8257, 3.2: no ACK answers both marked and unmarked segments.
      if (unanswered > 0) {
        acknowledge(0, Flags.UNTIMED);
      }
      echoingMark = marked;
    }
  }

  private void hold(long segment) {
    held.cover(expected, segment + 1);
    if (held.get(segment) != HELD) {
      held.set(segment, HELD);
      blocks += 1 - held.get(segment - 1) - held.get(segment + 1);
      if (context.tcp().sack()) {
        reported.add(segment);
      }
    }
  }

  private void deliver() {
    expected++;
    if (blocks > 0 && held.get(expected) == HELD) {
      blocks--;
      while (held.get(expected) == HELD) {
        held.set(expected++, (byte) 0);
      }
      reported.forgetBefore(expected);
    }
    sender.deliveredUpTo(expected);
  }

  private void acknowledge(long stamp, int flags) {
    unanswered = 0;
    ackTimer.cancel();
    int ack = packets.take();
    packets.sequence[ack] = expected;
    packets.stamp[ack] = stamp;
    packets.echo[ack] = echo;
    int optionBytes = 8 * reported.write(packets, ack);
    sender.send(
        ack,
        Tcp.HEADER_BYTES + optionBytes,
        flags | context.controlFlags() | (echoingMark ? Flags.ECHO_MARK : 0));
  }

  @Override
  protected void lost(int packet, long instant) {
    if ((packets.flags[packet] & (Flags.SYN | Flags.BARE)) == 0) {
      context.meter().lost(instant);
    }
  }

  void close() {
    closed = true;
    ackTimer.discard();
    synTimer.discard();
  }
}
