package org.flowtruth.lean.tcp;

/** What a sender knows of its outstanding segments: RFC 6675, and without SACK, RFC 6582. */
final class Scoreboard {
  static final int DUPLICATE_THRESHOLD = 3;

  /** A segment's state is a set of these. */
  private static final int LOST = 1;

  private static final int RESENT = 2;
  private static final int SACKED = 4;

  private final SegmentStates states = new SegmentStates();

  /** The first segment that is not acknowledged, and the first that has never been sent. */
  long head;

  long tail;

  /** Segments whose first copy has left the network: lost, or SACKed. */
  private int gone;

  /** Second copies count as in the network until the head passes them, SACKed or not. */
  private int resent;

  /** Lost, and not resent. */
  private int missing;

  /** Without SACK, each duplicate ACK stands for some segment that has left the network. */
  private int duplicates;

  /** The three highest SACKed segments, the highest first. */
  private long highest = -1;

  private long second = -1;
  private long third = -1;
  private long judgedUpTo;
  private long noneMissingBefore;

  int outstanding() {
    return (int) (tail - head);
  }

  /** The segments that are taken to be in the network. */
  int pipe() {
    return Math.max(0, outstanding() - gone + resent - duplicates);
  }

  boolean isHeadMissing() {
    return missing > 0 && states.get(head) == LOST;
  }

  boolean isOnItsWayOrNext(long segment) {
    return segment == tail ? missing == 0 : (states.get(segment) & (LOST | SACKED)) == 0;
  }

  long sendNew() {
    states.cover(head, tail);
    states.set(tail, (byte) 0);
    return tail++;
  }

  /** The lowest lost segment, which then counts as resent; or -1. None above a SACK: rule 1. */
  long resendMissing() {
    if (missing == 0) {
      return -1;
    }
    long segment = Math.max(head, noneMissingBefore);
    while (states.get(segment) != LOST) {
      segment++;
    }
    noneMissingBefore = segment;
    if (segment > highest && highest >= head) {
      return -1;
    }
    change(segment, LOST | RESENT);
    return segment;
  }

  /** With nothing else to send, any gap under a SACKed segment is worth filling: rule 3. */
  long resendDoubtful() {
    for (long segment = Math.max(head, judgedUpTo); segment < highest; segment++) {
      if (states.get(segment) == 0) {
        change(segment, RESENT);
        return segment;
      }
    }
    return -1;
  }

  /** Moves the head over one segment, and says whether its arrival is news. */
  boolean acknowledgeHead() {
    int state = states.get(head++);
    if (state != 0) {
      count(state, -1);
    }
    return (state & SACKED) == 0;
  }

  /** Says whether this is news. A segment is lost once three above it have arrived. */
  boolean sack(long segment) {
    if (segment < head || (states.get(segment) & SACKED) != 0) {
      return false;
    }
    change(segment, states.get(segment) | SACKED);
    third = Math.max(third, Math.min(second, segment));
    second = Math.max(second, Math.min(highest, segment));
    highest = Math.max(highest, segment);
    for (judgedUpTo = Math.max(judgedUpTo, head); judgedUpTo < third; judgedUpTo++) {
      giveUp(judgedUpTo);
    }
    return true;
  }

  /** Takes the segment's first copy for lost. */
  void giveUp(long segment) {
    change(segment, states.get(segment) | LOST);
  }

  /** After a timeout, all that is not known to have arrived is lost, resent or not. */
  void giveUpAll() {
    duplicates = 0;
    for (long segment = head; segment < tail; segment++) {
      change(segment, (states.get(segment) & SACKED) | LOST);
    }
  }

  private void change(long segment, int state) {
    count(states.get(segment), -1);
    count(state, 1);
    states.set(segment, (byte) state);
    noneMissingBefore = state == LOST ? Math.min(noneMissingBefore, segment) : noneMissingBefore;
  }

  private void count(int state, int sign) {
    gone += (state & (LOST | SACKED)) != 0 ? sign : 0;
    resent += (state & RESENT) != 0 ? sign : 0;
    missing += state == LOST ? sign : 0;
  }

  int countDuplicate() {
    duplicates = Math.min(duplicates + 1, outstanding() - 1);
    return duplicates;
  }

  void forgetDuplicates(int count) {
    duplicates = Math.max(0, duplicates - count);
  }
}
