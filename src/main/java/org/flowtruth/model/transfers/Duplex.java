package org.flowtruth.model.transfers;

import java.util.Arrays;
import org.flowtruth.scenario.Scenario;

/**
 * The two queues of a link, which each other's ACKs load, and the hops that pour into them. These
 * lie in a heap by their ends, and an end is taken only when someone looks at the link.
 *
 * <p>Most links are far from full, and rest: they keep no order and take no ends, for as long as
 * all their pours together, ended or not, could form no queue.
 */
final class Duplex {
  /** Below this load a link without a backlog goes to rest. The margin makes waking rare. */
  private static final double RESTING_LOAD = 0.5;

  final FluidQueue one;
  final FluidQueue other;
  boolean resting = true;

  private Hop[] hops = new Hop[4];
  private int size;
  private double nextSeconds = Double.POSITIVE_INFINITY;

  /** Of the given channel and the next. */
  Duplex(Scenario scenario, int channel, Luck luck) {
    one = new FluidQueue(scenario, channel, this, new Losses(luck.owedLoss()));
    other = new FluidQueue(scenario, channel + 1, this, new Losses(luck.owedLoss()));
  }

  void endUntil(double nowSeconds) {
    while (nextSeconds <= nowSeconds) {
      Hop first = hops[0];
      if (--size > 0) {
        place(hops[size], 0);
      } else {
        nextSeconds = Double.POSITIVE_INFINITY;
      }
      first.end();
      if (one.isCalm(RESTING_LOAD) && other.isCalm(RESTING_LOAD)) {
        rest(first.endSeconds);
      }
    }
  }

  private void rest(double nowSeconds) {
    for (int slot = 0; slot < size; slot++) {
      hops[slot].settle(nowSeconds);
    }
    one.rest(nowSeconds);
    other.rest(nowSeconds);
    resting = true;
    nextSeconds = Double.POSITIVE_INFINITY;
  }

  void wake(double nowSeconds) {
    resting = false;
    one.advance(nowSeconds);
    other.advance(nowSeconds);
    int count = size;
    size = 0;
    for (int slot = 0; slot < count; slot++) {
      Hop hop = hops[slot];
      if (hop.endSeconds > nowSeconds) {
        place(hop, size++);
      } else {
        hop.forget();
      }
    }
    one.updateInflows(other);
    other.updateInflows(one);
  }

  void add(Hop hop) {
    if (size == hops.length) {
      hops = Arrays.copyOf(hops, 2 * size);
    }
    if (resting) {
      put(hop, size++);
    } else {
      place(hop, size++);
    }
  }

  /** After its end has changed. */
  void move(Hop hop) {
    place(hop, hop.slot);
  }

  private void place(Hop hop, int from) {
    int hole = from;
    while (hole > 0 && hops[(hole - 1) >> 1].endSeconds > hop.endSeconds) {
      put(hops[(hole - 1) >> 1], hole);
      hole = (hole - 1) >> 1;
    }
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      child += child + 1 < size && hops[child + 1].endSeconds < hops[child].endSeconds ? 1 : 0;
      if (hops[child].endSeconds >= hop.endSeconds) {
        break;
      }
      put(hops[child], hole);
      hole = child;
    }
    put(hop, hole);
    nextSeconds = hops[0].endSeconds;
  }

  private void put(Hop hop, int slot) {
    hops[slot] = hop;
    hop.slot = slot;
  }
}
