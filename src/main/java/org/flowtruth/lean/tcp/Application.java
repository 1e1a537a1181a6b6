package org.flowtruth.lean.tcp;

import java.util.random.RandomGenerator;

/** The member of a flow for which a connection carries a transfer. */
public interface Application {
  /** These bytes have arrived in order, and count towards goodput. */
  void received(long measuredBytes);

  /** The last byte has arrived, or the sender has given up. */
  void transferEnded(boolean completed);

  /** The connection has nothing left to do. */
  void release(Connection connection);

  RandomGenerator random();
}
