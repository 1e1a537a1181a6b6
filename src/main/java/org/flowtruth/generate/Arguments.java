package org.flowtruth.generate;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.Numbers;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;

/** Users' settings laid over defaults. Faults in the result are traced back to the settings. */
public final class Arguments {
  private static final String SOURCE = "<merged>";
  private static final String PLACE_PREFIX = SOURCE + ":1: ";

  private final List<Setting> settings;
  private final Supplier<String> wholePlace;
  private final JsonValue merged;

  /**
   * Applies whole values before parts of them, and otherwise lets the later setting win.
   *
   * @param wholePlace names the place of a fault that no single setting caused
   */
  Arguments(JsonValue defaults, List<Setting> settings, Supplier<String> wholePlace) {
    this.settings =
        settings.stream().sorted(Comparator.comparingInt(s -> s.steps().size())).toList();
    this.wholePlace = wholePlace;
    JsonValue root = defaults;
    for (Setting setting : this.settings) {
      root = setting.appliedTo(root);
    }
    // A scenario file's paths begin beside it, and a generator's beside the study.
    Path directory =
        Stream.concat(Stream.of(defaults), settings.stream().map(Setting::value))
            .map(JsonValue::directory)
            .filter(each -> !each.toString().isEmpty())
            .findFirst()
            .orElse(defaults.directory());
    merged = root.asDocument(SOURCE, directory);
  }

  <T> T read(Function<JsonValue, T> reader) {
    try {
      return merged.build(() -> reader.apply(merged));
    } catch (InputException e) {
      throw e.at(
          e.place().startsWith(PLACE_PREFIX)
              ? origin(e.place().substring(PLACE_PREFIX.length()))
              : wholePlace.get());
    }
  }

  private String origin(String path) {
    List<String> steps = Setting.split(path);
    Setting nearest = null;
    int mostShared = 1;
    for (Setting setting : settings) {
      int shared = setting.sharedSteps(steps);
      if (shared > mostShared
          || (shared == mostShared && (nearest == null || shared == setting.steps().size()))) {
        nearest = setting;
        mostShared = shared;
      }
    }
    return nearest == null ? wholePlace.get() + ": " + path : nearest.place(steps);
  }

  static int whole(JsonValue json, int least, int most) {
    int value = json.asInt();
    if (value < least || value > most) {
      throw json.error(value + " is out of range", "use a value from " + least + " to " + most);
    }
    return value;
  }

  public static double number(JsonValue json, double least, double most) {
    double value = json.asDouble();
    if (value < least || value > most) {
      throw json.error(
          json + " is out of range",
          "use a value from " + Numbers.exact(least) + " to " + Numbers.exact(most));
    }
    return value;
  }

  public static int flows(JsonValue json, int least) {
    return whole(json, least, Limits.MAX_FLOWS);
  }

  /** Refuses a network beyond a scenario's limits, before any of it is built. */
  static void checkSize(JsonValue json, double nodes, double links, double flows) {
    checkSize(json, nodes, Limits.MAX_NODES, "nodes");
    checkSize(json, links, Limits.MAX_LINKS, "links");
    checkSize(json, flows, Limits.MAX_FLOWS, "flows");
    if (flows == 0) {
      throw json.get("flows").error("there would be no flow", "ask for at least one");
    }
  }

  private static void checkSize(JsonValue json, double size, int most, String what) {
    if (size > most) {
      throw json.error(
          "these parameters give " + Numbers.rounded(size, 9) + " " + what,
          "ask for at most " + most);
    }
  }
}
