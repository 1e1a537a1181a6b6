package org.flowtruth.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.flowtruth.format.JsonValue;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;

/** A named family of scenarios, with its declared parameters. */
public final class Generator {
  /** The parameters that every generator takes besides its own. */
  public static final List<GeneratorParameter> COMMON_PARAMETERS =
      Stream.concat(CommonParameters.PARAMETERS.stream(), Impairments.PARAMETERS.stream()).toList();

  private static final String PRESET = "preset";

  private final String name;
  private final String summary;
  private final Function<JsonValue, Topology> reader;
  private final List<GeneratorParameter> parameters;
  private final Map<String, JsonValue> presets = new TreeMap<>();
  private final List<String> keys = new ArrayList<>();
  private final JsonValue defaults;

  Generator(
      String name,
      String summary,
      Function<JsonValue, Topology> reader,
      GeneratorParameter... own) {
    this(name, summary, reader, Map.of(), own);
  }

  /** A preset is a JSON object of parameters that replace the defaults. */
  Generator(
      String name,
      String summary,
      Function<JsonValue, Topology> reader,
      Map<String, String> presetJson,
      GeneratorParameter... own) {
    this.name = name;
    this.summary = summary;
    this.reader = reader;
    List<GeneratorParameter> all = new ArrayList<>(List.of(own));
    if (!presetJson.isEmpty()) {
      String names = String.join(", ", new TreeSet<>(presetJson.keySet()));
      all.add(GeneratorParameter.optional(PRESET, "Other defaults: " + names));
    }
    parameters = List.copyOf(all);
    all.forEach(parameter -> keys.add(parameter.name()));
    for (GeneratorParameter parameter : COMMON_PARAMETERS) {
      // A generator may give one a default of its own.
      if (!keys.contains(parameter.name())) {
        all.add(parameter);
        keys.add(parameter.name());
      }
    }
    defaults = GeneratorParameter.defaults(all);
    presetJson.forEach(
        (preset, json) -> {
          JsonValue values = defaults;
          for (Setting setting : Setting.allOf(JsonValue.parse(json, preset))) {
            values = setting.appliedTo(values);
          }
          presets.put(preset, values);
        });
  }

  public String name() {
    return name;
  }

  public String summary() {
    return summary;
  }

  /** Those besides {@link #COMMON_PARAMETERS}. */
  public List<GeneratorParameter> parameters() {
    return parameters;
  }

  /** Reads and checks the settings. */
  Sweep.Recipe recipe(List<Setting> settings, Supplier<String> wholePlace) {
    JsonValue base = defaults;
    for (Setting setting : settings) {
      if (setting.key().equals(PRESET)) {
        base = presets.getOrDefault(Spelling.keyword(setting.text(), presets.keySet()), defaults);
      }
    }
    Arguments arguments = CommonParameters.arguments(base, settings, false, wholePlace);
    return arguments.read(
        json -> {
          json.allowing(keys).find(PRESET).ifPresent(this::checkPreset);
          return new Recipe(
              arguments,
              reader.apply(json),
              new CommonParameters(json, settings).thatEnds(json),
              Impairments.read(json));
        });
  }

  private void checkPreset(JsonValue json) {
    String preset = json.asKeyword(presets.keySet());
    if (!presets.containsKey(preset)) {
      throw json.error(
          "unknown preset \"" + preset + "\"", Spelling.advice(preset, presets.keySet()));
    }
  }

  /** All that makes a scenario but the seed. */
  record Recipe(
      Arguments arguments, Topology topology, CommonParameters common, Impairments impairments)
      implements Sweep.Recipe {
    @Override
    public Scenario scenario(String name, long seed, Consumer<String> notes) {
      return arguments.read(
          json -> {
            Sketch sketch = new Sketch(seed, common, impairments);
            topology.draw(sketch);
            return sketch.scenario(name, notes);
          });
    }
  }
}
