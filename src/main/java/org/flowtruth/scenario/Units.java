package org.flowtruth.scenario;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads and writes one dimension's quantities, in decimal, so that text survives a round trip. */
final class Units {
  private static final int MAX_DIGITS = 400;

  static final Units RATE =
      new Units("rate", "10Mbps", "bps kbps Mbps Gbps Bps kBps MBps GBps", "Gbps Mbps kbps bps")
          .prefixed(1, "bps", "bit/s", "b/s", "bits/s")
          .prefixed(8, "Bps", "B/s");
  static final Units TIME =
      new Units("time", "20ms", "s ms us ns", "s ms us ns")
          .unit("1", "s", "sec", "secs", "second", "seconds")
          .unit("1e-3", "ms", "msec")
          .unit("1e-6", "us", "usec", "µs", "μs")
          .unit("1e-9", "ns", "nsec")
          .unit("60", "min");
  static final Units SIZE =
      new Units("size", "100MB", "B kB MB GB KiB MiB GiB", "GB GiB MB MiB kB KiB B")
          .prefixed(1, "B")
          .unit("1", "byte", "bytes")
          .unit("1024", "KiB")
          .unit("1048576", "MiB")
          .unit("1073741824", "GiB");

  private final String dimension;
  private final String example;
  private final String advised;
  private final List<String> written;
  private final Map<String, BigDecimal> factors = new HashMap<>();
  private final Map<String, BigDecimal> reciprocals = new HashMap<>();

  private Units(String dimension, String example, String advised, String written) {
    this.dimension = dimension;
    this.example = example;
    this.advised = advised;
    this.written = List.of(written.split(" "));
  }

  private Units unit(String factor, String... names) {
    for (String name : names) {
      factors.put(name, new BigDecimal(factor));
      if (written.contains(name)) {
        // These factors are products of twos and fives, so the quotient is exact.
        reciprocals.put(name, BigDecimal.ONE.divide(new BigDecimal(factor)));
      }
    }
    return this;
  }

  private Units prefixed(int factor, String... names) {
    for (String name : names) {
      unit(factor + "e0", name).unit(factor + "e3", "k" + name).unit(factor + "e6", "M" + name);
      unit(factor + "e9", "G" + name).unit(factor + "e12", "T" + name);
      // KB may mean 1000 or 1024 bytes; a kilobit is always 1000.
      if (name.startsWith("b")) {
        unit(factor + "e3", "K" + name);
      }
      // No link is rated in millibits, but to tc mbps means megabytes.
      if (name.startsWith("bit")) {
        unit(factor + "e6", "m" + name).unit(factor + "e9", "g" + name);
      }
    }
    return this;
  }

  double parse(String text) {
    String bare = text.strip();
    int digits = 0;
    while (digits < bare.length() && "0123456789.+-eE".indexOf(bare.charAt(digits)) >= 0) {
      digits++;
    }
    String unit = bare.substring(digits).replace('\u00A0', ' ').strip();
    BigDecimal factor = factors.get(unit);
    try {
      BigDecimal number = new BigDecimal(digits > MAX_DIGITS ? "" : bare.substring(0, digits));
      if (factor != null) {
        return toDouble(number.multiply(factor));
      }
    } catch (NumberFormatException | ArithmeticException e) {
      throw refuse(text, "is not a " + dimension, "write it like \"" + example + "\"");
    }
    if (unit.isEmpty()) {
      throw refuse(text, "has no unit", "add one of " + advised + ", as in \"" + example + "\"");
    }
    if (unit.startsWith(",")) {
      throw refuse(text, "has a comma", "write a decimal point, and no thousands separator");
    }
    throw refuse(text, "has an unknown unit for a " + dimension, "use one of " + advised);
  }

  /** The nearest double. {@link BigDecimal#doubleValue} is far slower. */
  private static double toDouble(BigDecimal value) {
    if (value.precision() > 15 || Math.abs(value.scale()) > 22) {
      return Double.parseDouble(value.toString());
    }
    // Both operands are exact, so the one operation rounds correctly.
    double digits = value.unscaledValue().doubleValue();
    double power = Math.pow(10, Math.abs(value.scale()));
    return value.scale() < 0 ? digits * power : digits / power;
  }

  private static InputException refuse(String text, String problem, String mend) {
    String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return new InputException("", "\"" + shown + "\" " + problem, mend);
  }

  String format(double value) {
    String smallest = written.get(written.size() - 1);
    if (!Double.isFinite(value) || Math.abs(value) > 1e20) {
      return value + (factors.containsKey("s") ? "s" : smallest);
    }
    if (value == 0) {
      return "0" + (factors.containsKey("s") ? "s" : smallest);
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    for (String unit : written) {
      if (!unit.equals(smallest) && exact.abs().compareTo(factors.get(unit)) < 0) {
        continue;
      }
      BigDecimal scaled =
          exact.multiply(Objects.requireNonNull(reciprocals.get(unit))).stripTrailingZeros();
      boolean tidy = !factors.containsKey("KiB") || scaled.scale() <= (unit.contains("i") ? 0 : 2);
      if (unit.equals(smallest) || tidy) {
        return scaled.toPlainString() + unit;
      }
    }
    throw new AssertionError("the smallest unit always fits");
  }
}
