package org.flowtruth.lean.tcp;

import org.flowtruth.lean.net.Ticks;

/**
 * Samples of the rate at which segments arrive, one for each ACK: Cheng, Cardwell, Hassas Yeganeh
 * and Jacobson, "Delivery rate estimation" (draft-cheng-iccrg-delivery-rate-estimation).
 */
final class DeliveryRate {
  private static final int SENT_AT = 0;
  private static final int DELIVERED = 1;
  private static final int DELIVERED_AT = 2;
  private static final int FLIGHT_START = 3;
  private static final int RESENT = 4;
  private static final int FIELDS = 8;

  /** The state of the connection when each outstanding segment left. */
  private long[] ring = new long[16 * FIELDS];

  long delivered;
  private long deliveredAt;
  private long flightStart;
  private long firstUnsent;

  /** Of the ACK in hand: what it delivered, and the latest segment among that. */
  int newlyDelivered;

  long deliveredBefore;

  /** {@link Ticks#NEVER} for a resent segment, since the ACK may be that of its first copy. */
  long roundTrip;

  private long latestSentAt;
  private long interval;

  void sent(long segment, Scoreboard board, long now) {
    if (board.outstanding() * FIELDS > ring.length) {
      long[] old = ring;
      ring = new long[2 * old.length];
      System.arraycopy(old, 0, ring, 0, old.length);
      System.arraycopy(old, 0, ring, old.length, old.length);
    }
    if (board.pipe() <= 1) {
      flightStart = now;
      deliveredAt = now;
    }
    int row = row(segment);
    ring[row + RESENT] = segment < firstUnsent ? 1 : 0;
    firstUnsent = Math.max(firstUnsent, segment + 1);
    ring[row + SENT_AT] = now;
    ring[row + DELIVERED] = delivered;
    ring[row + DELIVERED_AT] = deliveredAt;
    ring[row + FLIGHT_START] = flightStart;
  }

  void delivered(long segment, long now) {
    int row = row(segment);
    delivered++;
    deliveredAt = now;
    long sentAt = ring[row + SENT_AT];
    if (newlyDelivered++ == 0 || sentAt >= latestSentAt) {
      latestSentAt = sentAt;
      roundTrip = ring[row + RESENT] == 1 ? Ticks.NEVER : now - sentAt;
      deliveredBefore = ring[row + DELIVERED];
      // The longer of the two spans, since ACKs that bunch would overstate the rate.
      interval = Math.max(sentAt - ring[row + FLIGHT_START], now - ring[row + DELIVERED_AT]);
      flightStart = sentAt;
    }
  }

  /** In segments a tick; 0 for a sample that is too short to trust. */
  double rate(long leastRoundTrip) {
    return interval < leastRoundTrip ? 0 : (double) (delivered - deliveredBefore) / interval;
  }

  private int row(long segment) {
    return (int) (segment * FIELDS) & (ring.length - 1);
  }
}
