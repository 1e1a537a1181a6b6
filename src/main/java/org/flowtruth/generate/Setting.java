package org.flowtruth.generate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.flowtruth.format.JsonValue;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;
import org.jspecify.annotations.Nullable;

/**
 * One value that a user gave to a parameter, or to a part of one such as {@code queue.type}.
 *
 * @param origin where it stands in a file, or null on a command line
 */
record Setting(String key, List<String> steps, JsonValue value, @Nullable JsonValue origin) {
  private static final Pattern KEY = Pattern.compile("[^.\\[\\]]+(\\.[^.\\[\\]]+|\\[\\d{1,6}])*");
  private static final Pattern JSON =
      Pattern.compile("(?s)[\\[{\"].*|true|false|null|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");

  static Setting of(String key, JsonValue value) {
    return value.build(() -> new Setting(key, steps(key), value, value));
  }

  static List<Setting> allOf(JsonValue object) {
    return object.keys().stream().map(key -> of(key, object.get(key))).toList();
  }

  /** Reads {@code key=value} words; a value that does not look like JSON is text. */
  static List<Setting> parse(List<String> assignments) {
    Map<String, Setting> settings = new LinkedHashMap<>();
    for (String assignment : assignments) {
      int equals = assignment.indexOf('=');
      if (equals < 1) {
        throw new InputException(
            assignment, "this sets no parameter", "write KEY=VALUE, as in queue.type=red");
      }
      String key = assignment.substring(0, equals);
      String text = assignment.substring(equals + 1);
      JsonValue value =
          JSON.matcher(text).matches() ? JsonValue.parse(text, key) : JsonValue.ofText(text);
      if (settings.put(key, new Setting(key, steps(key), value, null)) != null) {
        throw new InputException(key, "the parameter is set twice", "keep one");
      }
    }
    return List.copyOf(settings.values());
  }

  private static List<String> steps(String key) {
    if (key.length() > Limits.MAX_NAME_LENGTH || !KEY.matcher(key).matches()) {
      throw new InputException(
          "",
          "\"" + key + "\" is not a parameter's name",
          "write it like flows, queue.type or traffic[1].rate");
    }
    return split(key);
  }

  /** The parts of a path; an index keeps its brackets. */
  static List<String> split(String path) {
    return List.of(path.split("\\.|(?=\\[)", -1));
  }

  /** The root with this value set below it, and objects made on the way; null removes a key. */
  JsonValue appliedTo(JsonValue root) {
    return appliedTo(root, 0);
  }

  private JsonValue appliedTo(JsonValue parent, int depth) {
    if (depth == steps.size()) {
      return value;
    }
    String step = steps.get(depth);
    int index = index(step);
    if (parent.isArray() && index >= 0 && index < parent.items().size()) {
      return parent.with(index, appliedTo(parent.items().get(index), depth + 1));
    }
    if (!parent.isObject() || index >= 0) {
      throw new InputException(
          place(steps),
          "\"" + steps.get(depth - 1) + "\" has no part \"" + step + "\"",
          "set it as a whole");
    }
    if (depth == steps.size() - 1 && value.isNull()) {
      return parent.without(step);
    }
    return parent.with(
        step, appliedTo(parent.find(step).orElseGet(JsonValue::emptyObject), depth + 1));
  }

  private static int index(String step) {
    return step.matches("\\[\\d{1,6}]") ? Integer.parseInt(step, 1, step.length() - 1, 10) : -1;
  }

  /** The place that the user knows, for a path into the merged parameters. */
  String place(List<String> path) {
    if (origin == null) {
      return String.join(".", path).replace(".[", "[");
    }
    JsonValue nearest = origin;
    if (sharedSteps(path) == steps.size()) {
      for (String step : path.subList(steps.size(), path.size())) {
        int index = index(step);
        if (nearest.isObject() && nearest.find(step).isPresent()) {
          nearest = nearest.get(step);
        } else if (nearest.isArray() && index >= 0 && index < nearest.items().size()) {
          nearest = nearest.items().get(index);
        } else {
          break;
        }
      }
    }
    return nearest.error("", "").place();
  }

  int sharedSteps(List<String> path) {
    int shared = 0;
    while (shared < Math.min(path.size(), steps.size())
        && path.get(shared).equals(steps.get(shared))) {
      shared++;
    }
    return shared;
  }

  /** The value for a table: text without its quotes, anything else as JSON. */
  String text() {
    return value.isString() ? value.asString() : value.compact();
  }

  /** Whether this sets a part to which the other, a whole, gives a different value. */
  boolean overrides(Setting whole) {
    if (steps.size() <= whole.steps.size() || sharedSteps(whole.steps) < whole.steps.size()) {
      return false;
    }
    JsonValue given = whole.value;
    for (String step : steps.subList(whole.steps.size(), steps.size())) {
      int index = index(step);
      if (given.isArray() && index >= 0 && index < given.items().size()) {
        given = given.items().get(index);
      } else if (given.isObject() && given.find(step).isPresent()) {
        given = given.get(step);
      } else {
        return false;
      }
    }
    return !given.compact().equals(value.compact());
  }
}
