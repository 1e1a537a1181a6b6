package org.flowtruth.importer.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Time;
import org.jspecify.annotations.Nullable;

/**
 * A quantity under the names that people give it. Its unit stands with the value ({@code 10 Mbps}),
 * in the name ({@code capacity_mbps}, {@code Delay (ms)}) or in an option; it is never guessed.
 */
public final class NamedQuantity {
  private static final Pattern BARE =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");
  private static final String RATE_UNIT = "[kmgt]?(?:bps|bits?/s|b/s|bit)";
  private static final String TIME_UNIT = "[mnuµμ]?s|sec|seconds";
  private static final String SIZE_UNIT = "[kmgt]?i?b|bytes";

  private final Pattern names;
  private final ToDoubleFunction<String> parser;
  private final String optionUnit;
  private final String mend;

  private NamedQuantity(
      String stems, String units, ToDoubleFunction<String> parser, String optionUnit, String mend) {
    names =
        Pattern.compile(
            "(?i)(?:" + stems + ")s?(?:[\\h_,(\\[-]*+(?:in\\h)?(" + units + ")[)\\]]?)?");
    this.parser = parser;
    this.optionUnit = optionUnit;
    this.mend = mend;
  }

  public static NamedQuantity rate(String stems, String optionUnit, String option) {
    return new NamedQuantity(
        stems, RATE_UNIT, text -> Rate.parse(text).bps(), optionUnit, mend("Mbps", option));
  }

  public static NamedQuantity time(String stems, String optionUnit, String option) {
    return new NamedQuantity(
        stems, TIME_UNIT, text -> Time.parse(text).seconds(), optionUnit, mend("ms", option));
  }

  public static NamedQuantity size(String stems) {
    return new NamedQuantity(
        stems, SIZE_UNIT, text -> Size.parse(text).bytes(), "", mend("MB", ""));
  }

  /** A number without a unit. */
  public static NamedQuantity plain(String stems) {
    return new NamedQuantity(stems, "(?!)", NamedQuantity::number, "", "");
  }

  private static String mend(String unit, String option) {
    return "write one such as "
        + unit
        + " after the value or after its name"
        + (option.isEmpty() ? "" : ", or give " + option + " " + unit);
  }

  public boolean isNamed(String name) {
    return names.matcher(name).matches();
  }

  /** The value under whichever of the names means this quantity, or null if all are empty. */
  public @Nullable Double find(Fields fields, Collection<String> candidates) {
    Double found = null;
    String foundName = "";
    for (String name : candidates) {
      Matcher match = names.matcher(name);
      if (match.matches() && !fields.text(name).isEmpty()) {
        String named = Objects.requireNonNullElse(match.group(1), "");
        Double earlier = found;
        String earlierName = foundName;
        found =
            fields.read(
                name,
                text -> {
                  double value = parse(text, named);
                  if (earlier != null && earlier != value) {
                    throw new InputException("", "it contradicts " + earlierName, "keep one");
                  }
                  return value;
                });
        foundName = name;
      }
    }
    return found;
  }

  private double parse(String text, String namedUnit) {
    if (mend.isEmpty() || !isBare(text)) {
      return parser.applyAsDouble(text);
    }
    String unit = namedUnit.isEmpty() ? optionUnit : spelt(namedUnit);
    if (unit.isEmpty() && number(text) != 0) {
      throw new InputException("", "\"" + text + "\" has no unit", mend);
    }
    return unit.isEmpty() ? 0 : parser.applyAsDouble(text + unit);
  }

  /** Names come in any case, so only MBps and MB/s, spelt just so, count bytes in a rate. */
  private static String spelt(String unit) {
    String lower = unit.toLowerCase(Locale.ROOT);
    if (unit.matches("Bps|[KMGT]?B/S|[kmgt]?b/s")) {
      throw new InputException(
          "", "the name's " + unit + " may count bits or bytes", "spell it like Mbit/s or MB/s");
    }
    if (unit.matches("[kKMGT]?B(ps|/s)")) {
      return unit;
    }
    if (lower.matches(TIME_UNIT)) {
      return lower.startsWith("sec") ? "s" : lower;
    }
    String prefix = lower.startsWith("b") ? "" : unit.substring(0, 1).toUpperCase(Locale.ROOT);
    if (lower.matches(RATE_UNIT)) {
      return prefix + "bps";
    }
    if (unit.matches("[KMGT]b")) {
      throw new InputException(
          "", "the name's " + unit + " may count bits or bytes", "spell it like MB");
    }
    return lower.contains("i") ? prefix + "iB" : prefix.replace('K', 'k') + "B";
  }

  public static boolean isBare(String text) {
    return text.length() <= 400 && BARE.matcher(text).matches();
  }

  public static double number(String text) {
    double value = isBare(text) ? Double.parseDouble(text) : Double.NaN;
    if (!Double.isFinite(value)) {
      String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
      throw new InputException(
          "", "\"" + shown + "\" is not a number", "write a plain one, with a decimal point");
    }
    return value;
  }
}
