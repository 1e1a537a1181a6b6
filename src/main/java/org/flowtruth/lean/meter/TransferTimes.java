package org.flowtruth.lean.meter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.flowtruth.lean.net.Ticks;
import org.jspecify.annotations.Nullable;

/**
 * Completion times by the product-limit estimate of Kaplan and Meier (1958): a transfer that did
 * not finish counts as longer than its age, where leaving it out would drop just the slowest.
 */
final class TransferTimes {
  private static final int[] PERCENTILES = {50, 90, 99};

  /** Twice the ticks, plus one if unfinished, so that sorting puts the finished first. */
  private long[] samples = new long[16];

  private int count;
  private int unfinished;
  private final List<Long> givenUp = new ArrayList<>();

  void add(long age, boolean finished) {
    if (count == samples.length) {
      samples = Arrays.copyOf(samples, 2 * count);
    }
    samples[count++] = 2 * age + (finished ? 0 : 1);
    unfinished += finished ? 0 : 1;
  }

  /** It stays unfinished for as long as the flow lasts. */
  void addGivenUp(long opened) {
    givenUp.add(opened);
  }

  /** Adds the counts and the percentiles that are reached; gives the mean, if any finished. */
  @Nullable Double describe(Map<String, Double> details, int members, long end) {
    givenUp.forEach(opened -> add(end - opened, false));
    details.put("transfers", (double) count / members);
    details.put("unfinished_transfers", (double) unfinished / members);
    Arrays.sort(samples, 0, count);
    double runningShare = 1;
    double meanSeconds = 0;
    double previousSeconds = 0;
    int next = 0;
    for (int i = 0; i < count; i++) {
      double ageSeconds = Ticks.seconds(samples[i] >> 1);
      meanSeconds += runningShare * (ageSeconds - previousSeconds);
      previousSeconds = ageSeconds;
      if (samples[i] % 2 == 0) {
        runningShare *= 1 - 1.0 / (count - i);
      }
      while (next < PERCENTILES.length && runningShare <= 1 - PERCENTILES[next] / 100.0 + 1e-9) {
        details.put("completion_p" + PERCENTILES[next++] + "_s", ageSeconds);
      }
    }
    return unfinished == count ? null : meanSeconds;
  }
}
