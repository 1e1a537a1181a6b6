package org.flowtruth.scenario;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The settings of every TCP connection in a scenario.
 *
 * @param variant that of the flows which name none; see {@link Scenario#variant}
 * @param delayedAckSegments how many segments one ACK answers
 * @param handshake false if a connection is open when its flow starts
 * @param renoFriendly whether Cubic has its Reno-friendly region; null for as the truth has it
 */
public record Tcp(
    Variant variant,
    int mssBytes,
    Size maxWindow,
    int delayedAckSegments,
    Time delayedAckTimeout,
    Time minRto,
    boolean sack,
    int initialWindowSegments,
    boolean ecn,
    boolean handshake,
    Time synTimeout,
    @Nullable Boolean renoFriendly) {
  /** A plain ACK on the wire, and so a data packet's overhead: link, IP, TCP with timestamps. */
  public static final int HEADER_BYTES = 54;

  /** A datagram's overhead on the wire: link, IP and UDP. */
  public static final int UDP_HEADER_BYTES = 30;

  private static final Time SYN_TIMEOUT = new Time(3);

  public static final Tcp DEFAULT =
      new Tcp(
          Variant.NEWRENO, 1448, new Size(4 << 20), 2, new Time(0.2), new Time(1), true, 10, false);

  /** The congestion control. */
  public enum Variant {
    NEWRENO,
    CUBIC,
    VEGAS,
    DCTCP,
    BBR
  }

  public Tcp {
    Limits.number("mss", mssBytes, 64, 65_000);
    // Window scaling cannot advertise more than 1 GiB.
    Limits.size("maxWindow", maxWindow, mssBytes, 1 << 30);
    Limits.number("delayedAck", delayedAckSegments, 1, 64);
    Limits.time("delayedAckTimeout", delayedAckTimeout, 1e-6, 10);
    Limits.time("minRto", minRto, 1e-6, 60);
    Limits.number("initialWindow", initialWindowSegments, 1, 10_000);
    Limits.time("synTimeout", synTimeout, 1e-6, 60);
  }

  /** With a handshake, its usual timeout, and Cubic as the truth has it. */
  public Tcp(
      Variant variant,
      int mssBytes,
      Size maxWindow,
      int delayedAckSegments,
      Time delayedAckTimeout,
      Time minRto,
      boolean sack,
      int initialWindowSegments,
      boolean ecn) {
    this(
        variant,
        mssBytes,
        maxWindow,
        delayedAckSegments,
        delayedAckTimeout,
        minRto,
        sack,
        initialWindowSegments,
        ecn,
        true,
        SYN_TIMEOUT,
        null);
  }

  /** A full data packet on the wire. */
  public int dataPacketBytes() {
    return mssBytes + HEADER_BYTES;
  }

  public Tcp withVariant(Variant newVariant) {
    return with(draft -> draft.variant = newVariant);
  }

  public Tcp withMaxWindow(Size window) {
    return with(draft -> draft.maxWindow = window);
  }

  public Tcp withEcn(boolean on) {
    return with(draft -> draft.ecn = on);
  }

  public Tcp withHandshake(boolean on) {
    return with(draft -> draft.handshake = on);
  }

  public Tcp withRenoFriendly(@Nullable Boolean on) {
    return with(draft -> draft.renoFriendly = on);
  }

  public Tcp withTimers(Time newAckTimeout, Time newMinRto, Time newSynTimeout) {
    return with(
        draft -> {
          draft.delayedAckTimeout = newAckTimeout;
          draft.minRto = newMinRto;
          draft.synTimeout = newSynTimeout;
        });
  }

  private Tcp with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return new Tcp(
        draft.variant,
        mssBytes,
        draft.maxWindow,
        delayedAckSegments,
        draft.delayedAckTimeout,
        draft.minRto,
        sack,
        initialWindowSegments,
        draft.ecn,
        draft.handshake,
        draft.synTimeout,
        draft.renoFriendly);
  }

  /** A copy of the components that can be changed. */
  private final class Draft {
    Variant variant = variant();
    Size maxWindow = maxWindow();
    Time delayedAckTimeout = delayedAckTimeout();
    Time minRto = minRto();
    boolean ecn = ecn();
    boolean handshake = handshake();
    Time synTimeout = synTimeout();
    @Nullable Boolean renoFriendly = renoFriendly();
  }
}
