package org.flowtruth.model.transfers;

import java.util.Arrays;

/** What happens next: a binary heap whose times lie in an array of their own, for the cache. */
final class Agenda {
  /** Something that is due at a time. */
  interface Step {
    void take(double nowSeconds);
  }

  private double[] seconds = new double[8];
  private Step[] steps = new Step[8];
  private int size;

  double nextSeconds() {
    return size == 0 ? Double.POSITIVE_INFINITY : seconds[0];
  }

  void add(double atSeconds, Step step) {
    if (size == steps.length) {
      seconds = Arrays.copyOf(seconds, 2 * size);
      steps = Arrays.copyOf(steps, 2 * size);
    }
    rise(size++, atSeconds, step);
  }

  void takeNext() {
    double nowSeconds = seconds[0];
    Step step = steps[0];
    size--;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      child += seconds[child + 1] < seconds[child] ? 1 : 0;
      if (child == size) {
        break;
      }
      seconds[hole] = seconds[child];
      steps[hole] = steps[child];
      hole = child;
    }
    rise(hole, seconds[size], steps[size]);
    step.take(nowSeconds);
  }

  private void rise(int from, double atSeconds, Step step) {
    int hole = from;
    while (hole > 0 && seconds[(hole - 1) / 2] > atSeconds) {
      seconds[hole] = seconds[(hole - 1) / 2];
      steps[hole] = steps[(hole - 1) / 2];
      hole = (hole - 1) / 2;
    }
    seconds[hole] = atSeconds;
    steps[hole] = step;
  }
}
