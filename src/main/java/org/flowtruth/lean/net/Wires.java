package org.flowtruth.lean.net;

import java.util.Arrays;

/**
 * Which channel delivers a packet next. A wire keeps its packets in order, so only its first one
 * competes, in a tournament tree that takes O(log channels) to replay.
 */
public final class Wires {
  private final int leaves;
  private final long[] due;
  private final int[] winner;

  public Wires(int channels) {
    leaves = Integer.highestOneBit(Math.max(1, 2 * channels - 1));
    due = new long[2 * leaves];
    winner = new int[2 * leaves];
    Arrays.fill(due, Ticks.NEVER);
    Arrays.setAll(winner, node -> node - leaves);
  }

  public long nextDue() {
    return due[1];
  }

  public int nextChannel() {
    return winner[1];
  }

  public void set(int channel, long instant) {
    int node = leaves + channel;
    long best = instant;
    int bestChannel = channel;
    due[node] = instant;
    while (node > 1) {
      // Masks, since a branch here would be mispredicted half of the time.
      long lead = due[node ^ 1] - best;
      long rivalWins = lead >> 63;
      best += lead & rivalWins;
      bestChannel ^= (bestChannel ^ winner[node ^ 1]) & (int) rivalWins;
      node >>= 1;
      due[node] = best;
      winner[node] = bestChannel;
    }
  }
}
