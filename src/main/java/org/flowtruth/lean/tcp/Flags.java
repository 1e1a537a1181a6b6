package org.flowtruth.lean.tcp;

/** TCP's bits of {@link Packets#flags}. */
final class Flags {
  static final int SYN = 4;

  /** The handshake's last step, which carries no data. */
  static final int BARE = 8;

  static final int ECHO_MARK = 16;
  static final int WINDOW_REDUCED = 32;
  static final int RESENT = 64;

  /** An ACK that waited for its timer, or answers a resent segment: no measure of the path. */
  static final int UNTIMED = 128;

  private Flags() {}
}
