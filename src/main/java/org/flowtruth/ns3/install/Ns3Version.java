package org.flowtruth.ns3.install;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A version of ns-3, such as {@code 3.46.1}; {@code 3-dev} counts as the newest. */
public record Ns3Version(String text) {
  private static final int OLDEST_MINOR = 37;
  private static final int FREEZING_MINOR = 42;
  private static final Pattern MINOR = Pattern.compile("3\\.(\\d{1,4}).*");

  /** Why this version cannot serve as the truth, if it cannot. */
  public Optional<String> refusal() {
    if (minor() < OLDEST_MINOR) {
      return Optional.of("ns-" + text + " is too old, as the worker needs 3." + OLDEST_MINOR);
    }
    return minor() == FREEZING_MINOR
        ? Optional.of("ns-" + text + " is refused, as its NewReno can freeze, which 3.43 mends")
        : Optional.empty();
  }

  /** The C++ standard that its headers need. */
  public String languageStandard() {
    return minor() >= 46 ? "c++23" : minor() >= 41 ? "c++20" : "c++17";
  }

  private int minor() {
    Matcher minor = MINOR.matcher(text);
    return minor.matches() ? Integer.parseInt(minor.group(1)) : Integer.MAX_VALUE;
  }
}
