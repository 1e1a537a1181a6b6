package org.flowtruth.lean.tcp;

/** Data Center TCP, RFC 8257: marks cut the window by half of their recent share. */
final class Dctcp extends Congestion {
  private static final double GAIN = 1.0 / 16;

  private double markedShare = 1;
  private long roundEnd;
  private int acknowledgedInRound;
  private int markedInRound;

  Dctcp(SenderView sender) {
    super(sender);
  }

  @Override
  void onAck(int acknowledged, boolean marked, Connection.Phase phase) {
    acknowledgedInRound += acknowledged;
    markedInRound += marked ? acknowledged : 0;
    if (sender.board().head > roundEnd) {
      markedShare += GAIN * ((double) markedInRound / acknowledgedInRound - markedShare);
      roundEnd = sender.board().tail;
      acknowledgedInRound = 0;
      markedInRound = 0;
    }
  }

  @Override
  void onMark() {
    threshold = Math.max(LEAST_THRESHOLD, window * (1 - markedShare / 2));
    window = Math.min(window, threshold);
  }
}
