package org.flowtruth.model.shared.equilibrium;

import java.util.Arrays;

/** How far the channels upstream have spaced out the data that arrives at a channel. */
final class Spacing {
  private static final int NO_DATA = -1;
  private static final int UNSPACED = -2;

  /** For each of {@link Paths#hops}, its rate over that of the slowest before it, up to 1. */
  final double[] spacedShare;

  /** For each channel, the one upstream that spaces out all of its data. */
  private final int[] spacer;

  private final Paths paths;
  private final double[] dataSeconds;

  Spacing(Paths paths, double[] dataSeconds) {
    this.paths = paths;
    this.dataSeconds = dataSeconds;
    spacer = new int[dataSeconds.length];
    Arrays.fill(spacer, NO_DATA);
    spacedShare = new double[paths.hops.length];
    for (int f = 0; f + 1 < paths.first.length; f++) {
      double gapSeconds = 0;
      for (int h = paths.first[f]; h < paths.first[f + 1]; h++) {
        spacedShare[h] = Math.min(1, gapSeconds / dataSeconds[paths.hops[h]]);
        gapSeconds = Math.max(gapSeconds, dataSeconds[paths.hops[h]]);
      }
    }
  }

  /** Call this whenever the active flows have changed. */
  void find(boolean[] active) {
    Arrays.fill(spacer, NO_DATA);
    for (int f = 0; f < active.length; f++) {
      for (int h = paths.first[f]; active[f] && h < paths.first[f + 1]; h++) {
        int c = paths.hops[h];
        int own = spacedShare[h] < 1 ? UNSPACED : lastAsSlow(h);
        spacer[c] = spacer[c] == NO_DATA || spacer[c] == own ? own : UNSPACED;
      }
    }
  }

  /** Whether all of the channel's data has come through one channel that is no faster. */
  boolean isSpaced(int c) {
    return spacer[c] >= 0;
  }

  /** For a hop whose path has such a channel before it. */
  private int lastAsSlow(int hop) {
    int h = hop - 1;
    while (dataSeconds[paths.hops[h]] < dataSeconds[paths.hops[hop]]) {
      h--;
    }
    return paths.hops[h];
  }
}
