package org.flowtruth.model.transfers;

/**
 * The holes in what a receiver has, and what their sender knows of them: RFC 6675, by counts of
 * packets. A hole is suspected, then known to be missing, then resent, and perhaps lost again.
 */
final class Repair {
  /** Fast retransmit needs this many packets to arrive after the lost one. */
  private static final double DUPLICATE_ACKS = 3;

  /** The last two end when all that was sent before them has arrived. */
  enum Phase {
    OPEN,
    RECOVERY,
    AFTER_TIMEOUT
  }

  Phase phase = Phase.OPEN;
  double holes;
  double missing;

  /** Only the timer finds these. */
  double lostAgain;

  private double suspected;
  private double duplicates;

  /** The holes in what was sent before this phase. */
  private double oldHoles;

  /** Lost packets that the sender takes to be on their way. */
  double unnoticed() {
    return suspected + lostAgain;
  }

  /** {@code old} says that they were sent before this phase. */
  void lose(double packets, boolean resent, boolean old) {
    holes += packets;
    oldHoles += old || resent ? packets : 0;
    lostAgain += resent ? packets : 0;
    suspected += resent ? 0 : packets;
  }

  /** Reads a flight's ACKs, after its losses have been counted. */
  void read(Flight flight) {
    if (flight.resent) {
      holes = holes - flight.packets < Sender.NOTHING ? 0 : holes - flight.packets;
      oldHoles -= flight.packets;
    }
    double delivered = flight.packets - flight.lost;
    if (suspected == 0 || delivered < Sender.NOTHING) {
      return;
    }
    duplicates += delivered;
    if (phase == Phase.OPEN ? duplicates > DUPLICATE_ACKS - Sender.NOTHING : !flight.resent) {
      // Nothing shows the loss of a flight's last packet yet.
      boolean lastLost = flight.lost > 0 && flight.trailing < 1 && !flight.resent;
      notice(lastLost ? Math.max(0, suspected - 1) : suspected);
    } else if (phase != Phase.OPEN && oldHoles > Sender.NOTHING && lostAgain == 0) {
      // An ACK that stops short of what was sent before points to the next hole (RFC 6582).
      notice(oldHoles < suspected + Sender.NOTHING ? Math.min(1, suspected) : 0);
    }
  }

  private void notice(double packets) {
    missing += packets;
    suspected -= packets;
    duplicates = 0;
  }

  boolean knowsOfHoles() {
    return holes > suspected + Sender.NOTHING;
  }

  boolean hasMendedOldHoles() {
    return oldHoles < Sender.NOTHING && lostAgain == 0;
  }

  void begin(Phase next) {
    phase = next;
    oldHoles = holes;
    if (next == Phase.AFTER_TIMEOUT) {
      notice(suspected);
      missing += lostAgain;
      lostAgain = 0;
    }
  }
}
