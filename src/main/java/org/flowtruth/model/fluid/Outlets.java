package org.flowtruth.model.fluid;

import org.flowtruth.model.shared.dynamic.RunMeter;

/** Leads each lane of a station to the next station of its flow, past any queues left out. */
final class Outlets {
  // For each lane: its cell in the target's first row, the lag, and the target's mask and row
  // length.
  private static final int FIELDS = 4;

  private final float[] cells;
  private final int[] ways;
  private final int[][] skippedChannels;
  private final double[] sizes;
  private final double[] passed;

  Outlets(float[] cells, int lanes) {
    this.cells = cells;
    ways = new int[FIELDS * lanes];
    skippedChannels = new int[lanes][];
    sizes = new double[lanes];
    passed = new double[lanes];
  }

  /** The size is that of what the lane carries: 1, or that of an ACK. */
  void connect(int lane, DelayLine target, int targetLane, int lag, int[] skipped, double size) {
    ways[FIELDS * lane] = target.firstCell() + DelayLine.CELLS * targetLane;
    ways[FIELDS * lane + 1] = lag;
    ways[FIELDS * lane + 2] = target.mask();
    ways[FIELDS * lane + 3] = target.rowCells();
    skippedChannels[lane] = skipped;
    sizes[lane] = size;
  }

  /** Sends off a row of lanes. */
  void put(long step, float[] from, int firstCell) {
    int now = (int) step;
    for (int lane = 0; lane < passed.length; lane++) {
      int way = FIELDS * lane;
      int cell = firstCell + DelayLine.CELLS * lane;
      int to = ways[way] + ((now + ways[way + 1]) & ways[way + 2]) * ways[way + 3];
      float packets = from[cell];
      cells[to + DelayLine.WAIT] = from[cell + DelayLine.WAIT];
      cells[to + DelayLine.SIGNALS] = from[cell + DelayLine.SIGNALS];
      cells[to] = packets;
      passed[lane] += packets;
    }
  }

  /** Credits the channels that were left out with what crossed them. */
  void closeSample(RunMeter tally) {
    for (int lane = 0; lane < passed.length; lane++) {
      for (int channel : skippedChannels[lane]) {
        tally.channel(channel).carry(passed[lane], passed[lane] * sizes[lane], 0);
      }
      passed[lane] = 0;
    }
  }
}
