package org.flowtruth.scenario;

/** Defaults that suit a kind of network. A scenario holds their values, and not the name. */
public enum Preset {
  /** Round trips of microseconds. */
  DATACENTRE;

  public Tcp tcp() {
    Tcp usual = Tcp.DEFAULT;
    return new Tcp(
        usual.variant(),
        usual.mssBytes(),
        usual.maxWindow(),
        1,
        new Time(0.001),
        new Time(0.005),
        usual.sack(),
        usual.initialWindowSegments(),
        usual.ecn(),
        usual.handshake(),
        new Time(0.005),
        usual.renoFriendly());
  }

  public Measure measure(Measure.Mode mode) {
    return mode == Measure.Mode.STEADY
        ? new Measure(mode, new Time(0.05), new Time(0.1), new Time(1e-4), null)
        : new Measure(mode, Time.ZERO, Measure.of(mode).duration(), new Time(1e-6), null);
  }
}
