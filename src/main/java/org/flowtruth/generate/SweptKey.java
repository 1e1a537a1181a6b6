package org.flowtruth.generate;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowtruth.format.JsonValue;

/** One key of a study entry's {@code sweep}, with a different label for each of its values. */
record SweptKey(List<Setting> values, List<String> labels) {
  private static final int MAX_LABEL_LENGTH = 24;

  static List<SweptKey> allOf(JsonValue sweep) {
    return sweep.keys().stream().map(key -> read(key, sweep.get(key))).toList();
  }

  private static SweptKey read(String key, JsonValue list) {
    List<Setting> values = list.asList(value -> Setting.of(key, value));
    if (values.isEmpty()) {
      throw list.error("there is no value to try", "list at least one");
    }
    Set<String> seen = new HashSet<>();
    for (Setting value : values) {
      if (!seen.add(value.text())) {
        throw list.error(value.text() + " is listed twice", "keep one");
      }
    }
    List<String> labels = values.stream().map(value -> label(value.value())).toList();
    boolean readable =
        labels.stream().allMatch(label -> label.length() <= MAX_LABEL_LENGTH)
            && labels.stream().map(l -> l.toLowerCase(Locale.ROOT)).distinct().count()
                == labels.size();
    return new SweptKey(
        values,
        IntStream.range(0, values.size())
            .mapToObj(i -> "_" + safe(key) + "-" + (readable ? labels.get(i) : "no" + (i + 1)))
            .toList());
  }

  private static String label(JsonValue value) {
    if (value.isObject() || value.isArray()) {
      Stream<JsonValue> parts =
          value.isObject() ? value.keys().stream().map(value::get) : value.items().stream();
      return parts.map(SweptKey::label).collect(Collectors.joining("-"));
    }
    return value.isNull() ? "none" : safe(value.asScalarText().replace("..", "-"));
  }

  private static String safe(String text) {
    return text.replaceAll("[^A-Za-z0-9.-]", "");
  }
}
