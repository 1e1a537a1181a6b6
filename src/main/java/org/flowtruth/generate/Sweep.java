package org.flowtruth.generate;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;
import org.flowtruth.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios of one generator or file: each combination of the swept values, with each seed. The
 * seed varies fastest, then the last key. A scenario is generated each time that it is asked for,
 * from any thread, and none is kept.
 */
public final class Sweep extends AbstractList<GeneratedScenario> implements RandomAccess {
  static final int MAX_SCENARIOS = 10_000_000;
  static final int MAX_COMBINATIONS = 1_000_000;
  static final int MAX_PREFIX_LENGTH = 100;
  private static final int MAX_LABELS_LENGTH = 75;

  /** Checked settings, which lack only the seed. */
  @FunctionalInterface
  interface Recipe {
    Scenario scenario(String name, long seed, Consumer<String> notes);
  }

  /** How an entry's scenarios are named: a generator's carry their seed, and a file's do not. */
  record Names(String prefix, boolean withSeed) {
    String of(long seed, String labels, int combination) {
      int room = withSeed ? MAX_LABELS_LENGTH : Limits.MAX_NAME_LENGTH - prefix.length();
      return prefix
          + (withSeed ? "-" + seed : "")
          + (labels.length() > room ? "_no" + (combination + 1) : labels);
    }
  }

  private final Function<List<Setting>, Recipe> recipes;
  private final Names names;
  private final List<Setting> fixed;
  private final List<SweptKey> axes;
  private final long firstSeed;
  private final int seeds;
  private final int combinations;
  private List<String> hidden = List.of();

  // The seeds of one combination are usually asked for in a row.
  private volatile Map.@Nullable Entry<Integer, Recipe> lastRecipe;

  /** Checks every combination. */
  Sweep(
      Function<List<Setting>, Recipe> recipes,
      Names names,
      List<Setting> fixed,
      List<SweptKey> axes,
      long firstSeed,
      int seeds,
      Supplier<String> place) {
    this.recipes = recipes;
    this.names = names;
    this.fixed = fixed;
    this.axes = axes;
    this.firstSeed = firstSeed;
    this.seeds = seeds;

    double product = axes.stream().mapToDouble(a -> a.values().size()).reduce(1, (a, b) -> a * b);
    if (product > MAX_COMBINATIONS || product * seeds > MAX_SCENARIOS) {
      throw new InputException(
          place.get(),
          "the sweep is too large",
          "ask for at most " + MAX_COMBINATIONS + " combinations and " + MAX_SCENARIOS + " in all");
    }
    combinations = (int) product;
    refuseOverridden();
    for (int combination = 0; combination < combinations; combination++) {
      var unused = recipe(combination * seeds);
    }
  }

  /** A part is set after its whole, so it would undo a swept value and leave that value's label. */
  private void refuseOverridden() {
    List<Setting> all = new ArrayList<>(fixed);
    axes.forEach(key -> all.addAll(key.values()));
    for (SweptKey key : axes) {
      for (Setting whole : key.values()) {
        for (Setting part : all) {
          if (part.overrides(whole)) {
            throw new InputException(
                part.place(part.steps()),
                part.key()
                    + "="
                    + part.text()
                    + " conflicts with the swept "
                    + whole.key()
                    + "="
                    + whole.text(),
                "keep one, or sweep " + part.key() + " itself");
          }
        }
      }
    }
  }

  /** This sweep, with more to say in {@link #idleSettings}. */
  Sweep noting(List<String> messages) {
    hidden = messages;
    return this;
  }

  /** A message for each swept or given parameter that changes nothing, or less than it seems to. */
  public List<String> idleSettings() {
    return Stream.concat(
            hidden.stream(),
            new IdleSettings(recipes, fixed, axes, firstSeed, seeds).messages().stream())
        .toList();
  }

  @Override
  public int size() {
    return combinations * seeds;
  }

  @Override
  public GeneratedScenario get(int index) {
    List<String> notes = new ArrayList<>();
    Scenario scenario = recipe(index).scenario(name(index), seed(index), notes::add);
    return new GeneratedScenario(scenario, seed(index), swept(index), notes);
  }

  /** The scenario's name, without generating it: {@code tiers-3_flows-10_queue.type-red}. */
  public String name(int index) {
    int[] choice = choice(index);
    StringBuilder labels = new StringBuilder();
    for (int a = 0; a < choice.length; a++) {
      labels.append(axes.get(a).labels().get(choice[a]));
    }
    return names.of(seed(index), labels.toString(), index / seeds);
  }

  /** The swept values of a scenario, without generating it. */
  public Map<String, String> swept(int index) {
    Map<String, String> swept = new LinkedHashMap<>();
    chosen(index).forEach(setting -> swept.put(setting.key(), setting.text()));
    return Collections.unmodifiableMap(swept);
  }

  private long seed(int index) {
    return firstSeed + index % seeds;
  }

  private Recipe recipe(int index) {
    Map.Entry<Integer, Recipe> known = lastRecipe;
    if (known == null || known.getKey() != index / seeds) {
      List<Setting> settings = new ArrayList<>(fixed);
      settings.addAll(chosen(index));
      known = Map.entry(index / seeds, recipes.apply(settings));
      lastRecipe = known;
    }
    return known.getValue();
  }

  private List<Setting> chosen(int index) {
    int[] choice = choice(index);
    return IntStream.range(0, choice.length)
        .mapToObj(a -> axes.get(a).values().get(choice[a]))
        .toList();
  }

  private int[] choice(int index) {
    int rest = Objects.checkIndex(index, size()) / seeds;
    int[] choice = new int[axes.size()];
    for (int a = choice.length - 1; a >= 0; a--) {
      choice[a] = rest % axes.get(a).values().size();
      rest /= axes.get(a).values().size();
    }
    return choice;
  }
}
