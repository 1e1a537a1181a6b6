package org.flowtruth.generate;

import java.util.List;
import org.flowtruth.format.JsonLine;
import org.flowtruth.format.JsonValue;

/**
 * A parameter as its generator declares it.
 *
 * @param defaultJson its value when not given, or empty if it is then absent
 */
public record GeneratorParameter(String name, String defaultJson, String description) {
  static GeneratorParameter of(String name, int value, String description) {
    return new GeneratorParameter(name, Integer.toString(value), description);
  }

  static GeneratorParameter of(String name, String text, String description) {
    return new GeneratorParameter(name, JsonLine.quote(text), description);
  }

  static GeneratorParameter optional(String name, String description) {
    return new GeneratorParameter(name, "", description);
  }

  static JsonValue defaults(List<GeneratorParameter> parameters) {
    JsonValue defaults = JsonValue.emptyObject();
    for (GeneratorParameter parameter : parameters) {
      if (!parameter.defaultJson.isEmpty()) {
        defaults =
            defaults.with(parameter.name, JsonValue.parse(parameter.defaultJson, parameter.name));
      }
    }
    return defaults;
  }
}
