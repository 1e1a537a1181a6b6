package org.flowtruth.generate;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.flowtruth.format.DecimalMarks;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.Numbers;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** A fixed quantity, or a range to draw from: {@code "1ms..5ms"} or {@code ["1ms", "5ms"]}. */
public record Span(double min, double max) {
  private static final double LEAST_MANTISSA = 1000;
  private static final double LEAST_DRAWN_LATENCY_SECONDS = 1e-6;
  private static final Link PROBE = Link.of("a", "b", new Rate(1), new Time(1), QueueDisc.DEFAULT);

  static Span of(double value) {
    return new Span(value, value);
  }

  static Span bandwidth(JsonValue json) {
    return read(
        json, text -> PROBE.withBandwidths(Rate.parse(text), PROBE.bandwidth()).bandwidth().bps());
  }

  /** A range of latencies may begin at zero, which no link can have. */
  static Span latency(JsonValue json) {
    Span span = read(json, text -> Time.parse(text).seconds());
    double min = span.min == 0 ? Math.min(LEAST_DRAWN_LATENCY_SECONDS, span.max) : span.min;
    for (double seconds : new double[] {min, span.max}) {
      var unused = checked(json, () -> PROBE.withLatency(new Time(seconds)));
    }
    return new Span(min, span.max);
  }

  public static Span size(JsonValue json) {
    return read(json, text -> new Traffic.Sized(Size.parse(text)).size().bytes());
  }

  public static Span start(JsonValue json) {
    Flow probe = Flow.of("f", "a", "b", Traffic.ENDLESS);
    return read(json, text -> probe.withTimes(Time.parse(text), null).start().seconds());
  }

  static Span number(JsonValue json, double least, double most) {
    return read(
        json,
        text -> {
          String mend = "use a number from " + Numbers.exact(least) + " to " + Numbers.exact(most);
          try {
            double value = new BigDecimal(text.strip()).doubleValue();
            if (value >= least && value <= most) {
              return value;
            }
            throw new InputException("", text + " is out of range", mend);
          } catch (NumberFormatException e) {
            throw new InputException("", "\"" + text + "\" is not a number", mend);
          }
        });
  }

  private static Span read(JsonValue json, ToDoubleFunction<String> parser) {
    List<String> ends =
        json.isArray()
            ? json.asList(JsonValue::asScalarText)
            : json.isObject() ? List.of() : List.of(json.asScalarText().split("\\.\\.", -1));
    if (ends.size() != 2 && (json.isArray() || ends.size() != 1)) {
      throw json.error(
          "this is neither a value nor a range",
          "write one value or \"LOW..HIGH\"; several values to try go in a study's sweep");
    }
    double min = checked(json, () -> parser.applyAsDouble(DecimalMarks.alone(ends.get(0))));
    double max =
        checked(json, () -> parser.applyAsDouble(DecimalMarks.alone(ends.get(ends.size() - 1))));
    if (min > max) {
      throw json.error("the range runs backwards", "write its lower end first");
    }
    return new Span(min, max);
  }

  private static <T> T checked(JsonValue json, Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (InputException e) {
      throw e.at(json.error("", "").place());
    }
  }

  /** The value that lies this fraction of the way along, to a few digits. */
  double at(double fraction) {
    return min == max ? min : Math.max(min, Math.min(max, round(min + fraction * (max - min))));
  }

  /** The nearest double to a decimal of four digits, so that it prints short. */
  static double round(double value) {
    if (value < 1e-15) {
      return 0;
    }
    double power = 1;
    if (value < LEAST_MANTISSA) {
      while (value * power < LEAST_MANTISSA) {
        power *= 10;
      }
      return Math.rint(value * power) / power;
    }
    while (value / power >= 10 * LEAST_MANTISSA) {
      power *= 10;
    }
    return Math.rint(value / power) * power;
  }
}
