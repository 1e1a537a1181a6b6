package org.flowtruth.model.transfers;

/**
 * Makes whole losses of a channel's expected ones, without a seed: they add up, and whoever brings
 * the sum to the next whole number loses a packet.
 */
final class Losses {
  private double owed;

  /** One that begins by owing a half rounds to the nearest. */
  Losses(double owed) {
    this.owed = owed;
  }

  boolean strikes(double chance) {
    return whole(chance) > 0;
  }

  /** The expected losses lie evenly between two shares of the flight. */
  void charge(Flight flight, double expected, double fromShare, double toShare) {
    double untilFirst = 1 - owed;
    double lost = whole(expected);
    if (lost > 0) {
      double apart = (toShare - fromShare) / expected;
      flight.lose(lost, fromShare + untilFirst * apart, toShare - owed * apart);
    }
  }

  private double whole(double expected) {
    owed += expected;
    double whole = Math.floor(owed);
    owed -= whole;
    return whole;
  }
}
