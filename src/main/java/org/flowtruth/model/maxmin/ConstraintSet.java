package org.flowtruth.model.maxmin;

import java.util.function.IntPredicate;

/** A set of constraints, listed in the order in which they joined it. */
final class ConstraintSet {
  final int[] items;
  int count;
  private final boolean[] holds;

  ConstraintSet(int constraints) {
    items = new int[constraints];
    holds = new boolean[constraints];
  }

  boolean contains(int c) {
    return holds[c];
  }

  void add(int c) {
    if (!holds[c]) {
      holds[c] = true;
      items[count++] = c;
    }
  }

  void clear() {
    while (count > 0) {
      holds[items[--count]] = false;
    }
  }

  /** Drops those that the test refuses. */
  void retain(IntPredicate test) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int c = items[i];
      holds[c] = test.test(c);
      if (holds[c]) {
        items[kept++] = c;
      }
    }
    count = kept;
  }
}
