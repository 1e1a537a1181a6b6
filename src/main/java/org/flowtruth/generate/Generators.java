package org.flowtruth.generate;

import java.util.List;
import java.util.function.Supplier;
import org.flowtruth.format.JsonValue;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;

/** The generators by name; docs/generators.md describes them. Safe for several threads. */
public final class Generators {
  private static final List<Generator> ALL =
      List.of(
          SingleLink.GENERATOR,
          Chain.DUMBBELL,
          Chain.PARKING_LOT,
          Waxman.GENERATOR,
          Tiers.GENERATOR,
          Trees.SYMMETRIC,
          Trees.ASYMMETRIC,
          Ring.GENERATOR,
          FatTree.GENERATOR,
          LeafSpine.GENERATOR,
          AccessTree.GENERATOR,
          CampusRing.GENERATOR);

  private Generators() {}

  public static List<Generator> all() {
    return ALL;
  }

  /** Throws {@link InputException} if there is none of this name. */
  public static Generator named(String name) {
    return ALL.stream()
        .filter(
            generator -> generator.name().equals(Spelling.keyword(name, List.of(generator.name()))))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "",
                    "unknown generator \"" + name + "\"",
                    Spelling.advice(name, ALL.stream().map(Generator::name).toList())));
  }

  /** One scenario, as in {@code generate("tiers", "{\"flows\": 100}", 1)}. */
  public static Scenario generate(String name, String parametersJson, long seed) {
    List<Setting> settings = Setting.allOf(JsonValue.parse(parametersJson, "parameters"));
    return named(name).recipe(settings, () -> name).scenario(name + "-" + seed, seed, note -> {});
  }

  /** The scenarios of consecutive seeds, from a command line's {@code key=value} words. */
  public static Sweep generate(String name, List<String> assignments, long firstSeed, int count) {
    Generator generator = named(name);
    return new Sweep(
        settings -> generator.recipe(settings, () -> name),
        new Sweep.Names(name, true),
        Setting.parse(assignments),
        List.of(),
        firstSeed,
        count,
        () -> name);
  }

  /**
   * Checks a study's entry with the keys {@code generator}, {@code name}, {@code count}, {@code
   * seed}, {@code parameters} and {@code sweep}. Names are unique within the entry, and begin with
   * its {@code name}, which defaults to the generator's.
   */
  public static Sweep expand(JsonValue entry) {
    entry.allowing("generator", "name", "group", "count", "seed", "parameters", "sweep");
    JsonValue name = entry.get("generator");
    Generator generator = name.build(() -> named(name.asString()));
    Supplier<String> place = () -> entry.error("", "").place();
    return new Sweep(
        settings -> generator.recipe(settings, place),
        new Sweep.Names(entry.get("name", Generators::prefix, generator.name()), true),
        entry.get("parameters", Setting::allOf, List.of()),
        entry.get("sweep", SweptKey::allOf, List.of()),
        entry.get("seed", JsonValue::asLong, 1L),
        entry.get("count", count -> Arguments.whole(count, 1, Sweep.MAX_SCENARIOS), 1),
        place);
  }

  private static String prefix(JsonValue json) {
    String prefix = json.asString();
    if (prefix.isBlank()
        || prefix.length() > Sweep.MAX_PREFIX_LENGTH
        || prefix.chars().anyMatch(Character::isISOControl)) {
      throw json.error(
          "this cannot begin a name", "use 1 to " + Sweep.MAX_PREFIX_LENGTH + " plain characters");
    }
    return prefix;
  }
}
