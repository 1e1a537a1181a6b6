package org.flowtruth.generate.workload;

import java.util.Arrays;
import java.util.Random;
import org.flowtruth.format.JsonValue;
import org.flowtruth.generate.Arguments;
import org.flowtruth.generate.Span;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;

/**
 * Many hosts that send to one at the same instant.
 *
 * @param periodSeconds 0 for once
 * @param bursts 0 for as many as begin before the last other flow does
 */
record Incast(int senders, double bytes, double startSeconds, double periodSeconds, int bursts) {
  static Incast read(JsonValue json, boolean background) {
    json.allowing("senders", "size", "start", "period", "bursts");
    double period = json.get("period", Incast::seconds, 0.0);
    int bursts = json.get("bursts", value -> Arguments.flows(value, 1), period == 0 ? 1 : 0);
    if (period == 0 && (bursts > 1 || json.find("period").isPresent())) {
      throw json.error("bursts that recur need a period", "set one above 0, such as 1ms");
    }
    if (bursts == 0 && !background) {
      throw json.error("no other flows say when the bursts end", "set bursts");
    }
    return new Incast(
        json.get("senders", value -> Arguments.flows(value, 1), 8),
        json.get("size", value -> single(Span.size(value), value), 64e3),
        json.get("start", Incast::seconds, 0.0),
        period,
        bursts);
  }

  private static double seconds(JsonValue json) {
    return single(Span.start(json), json);
  }

  private static double single(Span span, JsonValue json) {
    if (span.min() != span.max()) {
      throw json.error("a range does not fit here", "write one value");
    }
    return span.min();
  }

  int burstsUntil(double endSeconds) {
    double count =
        bursts > 0
            ? bursts
            : Math.max(1, 1 + Math.floor((endSeconds - startSeconds) / periodSeconds));
    if (count * senders > Limits.MAX_FLOWS) {
      throw new InputException(
          "", "the incast has over " + Limits.MAX_FLOWS + " flows", "lengthen its period");
    }
    return (int) count;
  }

  /** A receiver, and then the senders, all different. */
  int[] draw(int[] hosts, Random random) {
    if (senders >= hosts.length) {
      throw new InputException(
          "",
          "an incast of " + senders + " senders needs more than " + hosts.length + " hosts",
          "set workload.incast.senders to at most " + (hosts.length - 1));
    }
    int[] order = hosts.clone();
    for (int i = 0; i <= senders; i++) {
      int j = i + random.nextInt(order.length - i);
      int chosen = order[j];
      order[j] = order[i];
      order[i] = chosen;
    }
    return Arrays.copyOf(order, senders + 1);
  }
}
