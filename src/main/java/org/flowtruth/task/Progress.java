package org.flowtruth.task;

/** What a study tells its user while it works. Any thread may call it. */
public interface Progress {
  /** Tells no one. */
  Progress NONE = message -> {};

  /** A stage begins, and the last one is over. The total is in the unit of {@link #advance}. */
  default void begin(String stage, double total) {}

  /** More of the stage is done; {@code detail} says where it stands, as in {@code 3/9 runs}. */
  default void advance(double work, String detail) {}

  /** One line that stays. */
  void note(String message);
}
