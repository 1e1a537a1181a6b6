package org.flowtruth.format;

import com.google.gson.JsonPrimitive;
import java.util.StringJoiner;

/** A JSON tree on arrays: a third of the size of Gson's, which matters at a million flows. */
sealed interface JsonNode {
  /** On one line, with {@code gap} after each comma and colon. */
  String toJson(String gap);

  record Members(String[] keys, JsonNode[] values) implements JsonNode {
    @Override
    public String toJson(String gap) {
      StringJoiner json = new StringJoiner("," + gap, "{", "}");
      for (int i = 0; i < keys.length; i++) {
        json.add(new JsonPrimitive(keys[i]) + ":" + gap + values[i].toJson(gap));
      }
      return json.toString();
    }
  }

  record Items(JsonNode[] values) implements JsonNode {
    @Override
    public String toJson(String gap) {
      StringJoiner json = new StringJoiner("," + gap, "[", "]");
      for (JsonNode value : values) {
        json.add(value.toJson(gap));
      }
      return json.toString();
    }
  }

  record Text(String value) implements JsonNode {
    @Override
    public String toJson(String gap) {
      return new JsonPrimitive(value).toString();
    }
  }

  /** A number, {@code true}, {@code false} or {@code null}. */
  record Literal(String text) implements JsonNode {
    boolean isBoolean() {
      return text.equals("true") || text.equals("false");
    }

    boolean isNumber() {
      return !isBoolean() && !text.equals("null");
    }

    @Override
    public String toJson(String gap) {
      return text;
    }
  }
}
