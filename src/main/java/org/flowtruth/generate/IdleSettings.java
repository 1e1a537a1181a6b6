package org.flowtruth.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.flowtruth.format.Numbers;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;

/**
 * Finds the settings of a sweep that change nothing, by experiment: it makes scenarios with other
 * values, and then takes the other settings away one by one to see which hides it.
 */
final class IdleSettings {
  /**
   * Beyond this many flows and links, the experiments would cost more than the study's own checks.
   */
  private static final int MOST_PARTS = 20_000;

  private static final int MOST_SEEDS = 3;
  private static final Pattern AMOUNT = Pattern.compile("(\\d+(?:\\.\\d+)?)(\\s*[A-Za-z/]*)");

  /** What a parameter acts through, where the default of that hides it. */
  private static final Map<String, String> NEEDS =
      Map.of("lossyShare", "loss is 0", "asymmetricShare", "reverseRatio is 1");

  private final Function<List<Setting>, Sweep.Recipe> recipes;
  private final List<Setting> fixed;
  private final List<SweptKey> swept;
  private final long[] seeds;

  IdleSettings(
      Function<List<Setting>, Sweep.Recipe> recipes,
      List<Setting> fixed,
      List<SweptKey> swept,
      long firstSeed,
      int seedCount) {
    this.recipes = recipes;
    this.fixed = fixed;
    this.swept = swept;
    seeds = LongStream.range(firstSeed, firstSeed + Math.min(seedCount, MOST_SEEDS)).toArray();
  }

  List<String> messages() {
    List<String> messages = new ArrayList<>();
    if (make(combination(false), seeds[0])
        .filter(one -> one.flows().size() + one.links().size() <= MOST_PARTS)
        .isEmpty()) {
      return messages;
    }
    for (SweptKey key : swept) {
      if (key.values().size() > 1) {
        explain(key.values().get(0), key.values(), "the sweep of ").ifPresent(messages::add);
      }
    }
    for (Setting setting : fixed) {
      List<Setting> others = neighbours(setting);
      if (others.size() > 1) {
        explain(setting, others, "").ifPresent(messages::add);
      }
    }
    return messages;
  }

  /** Empty if the values give different scenarios, at the sweep's first or last combination. */
  private Optional<String> explain(Setting setting, List<Setting> values, String prefix) {
    List<Setting> rest = without(combination(false), setting);
    if (mayMatter(values, rest) || mayMatter(values, without(combination(true), setting))) {
      return Optional.empty();
    }
    String hider =
        rest.stream()
            .filter(other -> differ(values, without(rest, other)).orElse(false))
            .findFirst()
            .map(other -> other.key() + "=" + other.text() + " hides it")
            .orElse(NEEDS.getOrDefault(setting.key(), "the scenario does not depend on it"));
    return Optional.of(
        setting.place(setting.steps())
            + ": "
            + prefix
            + setting.key()
            + " changes nothing, as "
            + hider);
  }

  private boolean mayMatter(List<Setting> values, List<Setting> rest) {
    return differ(values, rest).orElse(true);
  }

  /** Empty unless two of the values can be tried. */
  private Optional<Boolean> differ(List<Setting> values, List<Setting> rest) {
    for (long seed : seeds) {
      Scenario first = null;
      boolean compared = false;
      for (Setting value : values) {
        List<Setting> settings = new ArrayList<>(rest);
        // A given value comes before the swept ones, which win over it.
        settings.add(
            fixed.stream().anyMatch(one -> one.key().equals(value.key()))
                    && swept.stream().noneMatch(key -> key.values().contains(value))
                ? 0
                : rest.size(),
            value);
        Scenario made = make(settings, seed).orElse(null);
        if (made != null && first != null && !made.equals(first)) {
          return Optional.of(true);
        }
        compared |= made != null && first != null;
        first = first == null ? made : first;
      }
      if (!compared) {
        return Optional.empty();
      }
    }
    return Optional.of(false);
  }

  private Optional<Scenario> make(List<Setting> settings, long seed) {
    try {
      return Optional.of(recipes.apply(settings).scenario("-", seed, note -> {}));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private List<Setting> combination(boolean last) {
    List<Setting> settings = new ArrayList<>(fixed);
    swept.forEach(key -> settings.add(key.values().get(last ? key.values().size() - 1 : 0)));
    return settings;
  }

  private List<Setting> without(List<Setting> settings, Setting one) {
    boolean given = fixed.contains(one);
    return settings.stream()
        .filter(other -> !(other.key().equals(one.key()) && fixed.contains(other) == given))
        .toList();
  }

  /**
   * The setting and other values of its kind; a word or an object has none that are sure to be
   * valid.
   */
  private static List<Setting> neighbours(Setting setting) {
    List<String> texts = new ArrayList<>();
    Matcher amount = AMOUNT.matcher(setting.text());
    if (setting.text().matches("true|false")) {
      texts.add(Boolean.toString(setting.text().equals("false")));
    } else if (amount.matches()) {
      double number = Double.parseDouble(amount.group(1));
      DoubleStream.of(number + 1, 2 * number, number / 2, 0, 1, 0.5)
          .distinct()
          .filter(other -> other != number)
          .forEach(other -> texts.add(Numbers.exact(other) + amount.group(2)));
    }
    List<Setting> values = new ArrayList<>(List.of(setting));
    texts.forEach(text -> values.addAll(Setting.parse(List.of(setting.key() + "=" + text))));
    return values;
  }
}
