package org.flowtruth.lean.tcp;

/** What a sender knows of its outstanding segments: RFC 6675, and without SACK, RFC 6582. */
final class Scoreboard {
  static final int DUPLICATE_THRESHOLD = 3;

  private static final byte SENT = 0;
  private static final byte MISSING = 1;
  private static final byte RESENT = 2;
  private static final byte SACKED = 3;

  private final SegmentStates states = new SegmentStates();

  /** The first segment that is not acknowledged, and the first that has never been sent. */
  long head;

  long tail;

  private int sacked;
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
    return Math.max(0, outstanding() - sacked - missing - duplicates);
  }

  boolean isHeadMissing() {
    return missing > 0 && states.get(head) == MISSING;
  }

  long sendNew() {
    states.cover(head, tail);
    states.set(tail, SENT);
    return tail++;
  }

  /** The lowest segment that is taken for lost, which then counts as resent; or -1. */
  long resendMissing() {
    if (missing == 0) {
      return -1;
    }
    long segment = Math.max(head, noneMissingBefore);
    while (states.get(segment) != MISSING) {
      segment++;
    }
    noneMissingBefore = segment + 1;
    states.set(segment, RESENT);
    missing--;
    return segment;
  }

  /** Moves the head over one segment, and says whether its arrival is news. */
  boolean acknowledgeHead() {
    byte state = states.get(head++);
    missing -= state == MISSING ? 1 : 0;
    sacked -= state == SACKED ? 1 : 0;
    return state != SACKED;
  }

  /** Says whether this is news. A segment is lost once three above it have arrived. */
  boolean sack(long segment) {
    if (segment < head || states.get(segment) == SACKED) {
      return false;
    }
    missing -= states.get(segment) == MISSING ? 1 : 0;
    states.set(segment, SACKED);
    sacked++;
    third = Math.max(third, Math.min(second, segment));
    second = Math.max(second, Math.min(highest, segment));
    highest = Math.max(highest, segment);
    giveUpBefore(third);
    return true;
  }

  /** With nothing else to send, any gap under a SACKed segment is worth filling: rule 3. */
  void giveUpGaps() {
    giveUpBefore(highest);
  }

  private void giveUpBefore(long end) {
    for (judgedUpTo = Math.max(judgedUpTo, head); judgedUpTo < end; judgedUpTo++) {
      giveUp(judgedUpTo);
    }
  }

  /** Takes the segment for lost, unless it has arrived or been resent. */
  void giveUp(long segment) {
    if (states.get(segment) == SENT) {
      states.set(segment, MISSING);
      missing++;
      noneMissingBefore = Math.min(noneMissingBefore, segment);
    }
  }

  /** After a timeout, all that is not known to have arrived is lost, resent or not. */
  void giveUpAll() {
    duplicates = 0;
    for (long segment = head; segment < tail; segment++) {
      if (states.get(segment) == RESENT) {
        states.set(segment, SENT);
      }
      giveUp(segment);
    }
  }

  int countDuplicate() {
    duplicates = Math.min(duplicates + 1, outstanding() - 1);
    return duplicates;
  }

  void forgetDuplicates(int count) {
    duplicates = Math.max(0, duplicates - count);
  }
}
