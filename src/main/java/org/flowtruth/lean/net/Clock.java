package org.flowtruth.lean.net;

import java.util.Arrays;

/** The present instant, and the timers in a binary heap. Packets wait in {@link Wires} instead. */
public final class Clock {
  private long now;
  private Timer[] heap = new Timer[64];
  private long[] due = new long[64];
  private int size;

  /** An action with at most one deadline. Putting it off or cancelling it costs one store. */
  public final class Timer {
    private final Runnable action;
    private long deadline = Ticks.NEVER;
    private int slot = -1;

    private Timer(Runnable action) {
      this.action = action;
    }

    public void set(long instant) {
      deadline = instant;
      if (slot < 0) {
        if (size == heap.length) {
          heap = Arrays.copyOf(heap, 2 * size);
          due = Arrays.copyOf(due, 2 * size);
        }
        place(this, instant, size++);
      } else if (instant < due[slot]) {
        place(this, instant, slot);
      }
    }

    public boolean isSet() {
      return deadline != Ticks.NEVER;
    }

    public void cancel() {
      deadline = Ticks.NEVER;
    }

    /** Cancels it and takes it off the heap, so that its owner can be collected. */
    public void discard() {
      cancel();
      if (slot >= 0) {
        Timer last = heap[--size];
        Arrays.fill(heap, size, size + 1, null);
        if (last != this) {
          place(last, due[size], slot);
        }
        slot = -1;
      }
    }
  }

  public Timer timer(Runnable action) {
    return new Timer(action);
  }

  public long now() {
    return now;
  }

  public void advanceTo(long instant) {
    now = instant;
  }

  /** No timer fires before this. */
  public long nextDue() {
    return size == 0 ? Ticks.NEVER : due[0];
  }

  /** Fires the first timer, unless it has been put off or cancelled since it was queued. */
  public void fireNext() {
    Timer first = heap[0];
    if (!first.isSet()) {
      first.discard();
    } else if (first.deadline > due[0]) {
      place(first, first.deadline, 0);
    } else {
      now = first.deadline;
      first.cancel();
      first.action.run();
      if (!first.isSet()) {
        first.discard();
      } else if (first.slot == 0) {
        place(first, first.deadline, 0);
      }
    }
  }

  /** Fills the hole at {@code start} with the timer, sifting it up or down. */
  private void place(Timer timer, long instant, int start) {
    int hole = start;
    while (hole > 0 && instant < due[(hole - 1) / 2]) {
      hole = move((hole - 1) / 2, hole);
    }
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && due[child + 1] < due[child]) {
        child++;
      }
      if (due[child] >= instant) {
        break;
      }
      hole = move(child, hole);
    }
    heap[hole] = timer;
    due[hole] = instant;
    timer.slot = hole;
  }

  private int move(int from, int to) {
    heap[to] = heap[from];
    due[to] = due[from];
    heap[to].slot = to;
    return from;
  }
}
