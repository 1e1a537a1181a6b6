package org.flowtruth.model.transfers;

/**
 * ACKs take little of a channel's time, but a whole place in its queue. This follows the places
 * that they take beyond their bytes, through the stretches of the backlog in which they came.
 */
final class WaitingAcks {
  double places;

  /** A ring of pairs: a stretch's amount, and its places for each full packet. */
  private double[] ring = new double[16];

  private int head;
  private int tail;

  void add(double amount, double density) {
    places += amount * density;
    int last = (tail - 2) & (ring.length - 1);
    if (head != tail && ring[last + 1] == density) {
      ring[last] += amount;
      return;
    }
    ring[tail] = amount;
    ring[tail + 1] = density;
    tail = (tail + 2) & (ring.length - 1);
    if (tail == head) {
      double[] larger = new double[2 * ring.length];
      System.arraycopy(ring, head, larger, 0, ring.length - head);
      System.arraycopy(ring, 0, larger, ring.length - head, head);
      head = 0;
      tail = ring.length;
      ring = larger;
    }
  }

  void serve(double amount) {
    double left = amount;
    while (head != tail && ring[head] <= left) {
      left -= ring[head];
      places -= ring[head] * ring[head + 1];
      head = (head + 2) & (ring.length - 1);
    }
    if (head == tail) {
      places = 0;
    } else {
      ring[head] -= left;
      places -= left * ring[head + 1];
    }
  }

  void clear() {
    head = tail;
    places = 0;
  }
}
