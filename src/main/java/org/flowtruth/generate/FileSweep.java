package org.flowtruth.generate;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.Phrases;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;

/**
 * A scenario file under a study entry's {@code parameters} and {@code sweep}, whose keys are paths
 * into the file, such as {@code tcp.variant} or {@code links[2].bandwidth}.
 */
public final class FileSweep {
  private static final List<String> PARTS = List.of("tcp", "queue", "measure", "links", "flows");

  private static final int MOST_NAMED = 5;

  private FileSweep() {}

  /** Checks the file and the keys; a combination's values are checked when it is asked for. */
  public static Sweep expand(JsonValue entry, Path file, Optional<String> name) {
    Scenario plain = ScenarioReader.read(file);
    String prefix = name.orElse(plain.name());
    JsonValue json = JsonValue.read(file);
    JsonValue base =
        json.find("queue").isPresent()
            ? json
            : json.with("queue", JsonValue.parse("{\"type\": \"droptail\"}", "queue"));
    List<Setting> fixed = entry.get("parameters", Setting::allOf, List.of());
    List<SweptKey> swept = entry.get("sweep", SweptKey::allOf, List.of());
    fixed.forEach(setting -> checkKey(setting, base));
    swept.forEach(key -> checkKey(key.values().get(0), base));
    Supplier<String> place = () -> entry.error("", "").place();
    return new Sweep(
            settings ->
                (unique, seed, notes) ->
                    new Arguments(base, settings, place)
                        .read(merged -> ScenarioReader.read(merged, prefix).withName(unique)),
            new Sweep.Names(prefix, false),
            fixed,
            swept,
            0,
            1,
            place)
        .noting(
            Stream.concat(fixed.stream(), swept.stream().map(key -> key.values().get(0)))
                .flatMap(setting -> partlyHidden(setting, base, plain).stream())
                .toList());
  }

  /** A default does not reach the bottlenecks or flows that have a value of their own. */
  private static Optional<String> partlyHidden(Setting setting, JsonValue base, Scenario plain) {
    boolean ofQueue = setting.steps().get(0).equals("queue");
    boolean ofVariant =
        setting.key().equals("tcp.variant")
            || (setting.key().equals("tcp")
                && setting.value().isObject()
                && setting.value().find("variant").isPresent());
    if (!ofQueue && !ofVariant) {
      return Optional.empty();
    }
    String list = ofQueue ? "links" : "flows";
    String own = ofQueue ? "queue" : "variant";
    List<JsonValue> items = base.get(list).items();
    BitSet bottlenecks = bottlenecks(plain);
    List<String> hiders =
        IntStream.range(0, items.size())
            .filter(i -> items.get(i).find(own).isPresent() && (!ofQueue || bottlenecks.get(i)))
            .mapToObj(i -> list + "[" + i + "]")
            .toList();
    return hiders.stream()
        .findFirst()
        .map(
            first ->
                setting.place(setting.steps())
                    + ": "
                    + setting.key()
                    + " changes nothing on "
                    + Phrases.some(hiders, MOST_NAMED)
                    + ", where a "
                    + own
                    + " of its own hides it; set "
                    + first
                    + "."
                    + own
                    + " to reach it");
  }

  private static void checkKey(Setting setting, JsonValue base) {
    String part = setting.steps().get(0);
    if (!PARTS.contains(part)) {
      throw new InputException(
          setting.place(List.of()),
          "a scenario file has no part \"" + part + "\" to vary",
          Spelling.advice(part, PARTS));
    }
    if (part.equals("queue")
        && base.get("links").items().stream().allMatch(link -> link.find("queue").isPresent())) {
      throw new InputException(
          setting.place(List.of()),
          "this would change nothing, as every link has a queue of its own",
          "vary links[0].queue, or take the queues out of the links");
    }
  }

  /** The links that are the narrowest of some flow's path. */
  private static BitSet bottlenecks(Scenario scenario) {
    BitSet links = new BitSet();
    for (int f = 0; f < scenario.flows().size(); f++) {
      double narrowestBps = scenario.narrowestBps(f);
      Arrays.stream(scenario.route(f))
          .filter(channel -> scenario.network().capacityBps(channel) == narrowestBps)
          .forEach(channel -> links.set(channel / 2));
    }
    return links;
  }
}
