package org.flowtruth.lean.net;

import java.util.Arrays;

/**
 * Which channel delivers a packet next. A wire keeps its packets in order, so only its first one
 * competes, in a tournament tree that takes O(log channels) to replay.
 *
 * <p>A key is an instant with its channel in the low bits, so that a match is one comparison. That
 * leaves room only for the instants up to a horizon: over an hour ahead with 256 channels.
 */
public final class Wires {
  private final int leaves;
  private final int channelBits;
  private final long reach;
  private final long[] instants;
  private final long[] keys;
  private long origin;

  public Wires(int channels) {
    leaves = Integer.highestOneBit(Math.max(1, 2 * channels - 1));
    channelBits = Integer.numberOfTrailingZeros(leaves);
    reach = 1L << (60 - channelBits);
    instants = new long[channels];
    keys = new long[2 * leaves];
    Arrays.fill(instants, Ticks.NEVER);
    Arrays.fill(keys, reach << channelBits);
  }

  /** The first arrival, or the {@link #horizon} if there is none before that. */
  public long nextDue() {
    return origin + (keys[1] >> channelBits);
  }

  public int nextChannel() {
    return (int) keys[1] & (leaves - 1);
  }

  public long horizon() {
    return origin + reach;
  }

  /** Once all before the horizon has been delivered. */
  public void moveHorizon() {
    origin = horizon();
    for (int channel = 0; channel < instants.length; channel++) {
      set(channel, instants[channel]);
    }
  }

  public void set(int channel, long instant) {
    instants[channel] = instant;
    long best = (reach - Ticks.atLeastZero(horizon() - instant)) << channelBits | channel;
    int node = leaves + channel;
    keys[node] = best;
    for (int level = channelBits; level > 0; level--) {
      long rival = keys[node ^ 1];
      // Not Math.min, whose shared profile can keep the compiler from a conditional move.
      best = rival < best ? rival : best;
      node >>= 1;
      keys[node] = best;
    }
  }
}
