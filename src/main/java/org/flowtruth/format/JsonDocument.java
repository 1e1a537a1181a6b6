package org.flowtruth.format;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;

/** Parses one JSON text, and finds a key's line again when a message needs it. */
final class JsonDocument {
  private static final Pattern POSITION = Pattern.compile(" at line (\\d+) column (\\d+)");
  private static final int MOST_SHARED_TEXTS = 1 << 16;
  private static final int MOST_SCANNED_KEYS = 16;

  private String text;
  private final String source;
  private final Path directory;
  // Keys and node names repeat for every flow; one copy of each is kept.
  private final Map<String, JsonNode.Text> shared = new HashMap<>();

  JsonDocument(String text, String source, Path directory) {
    this.directory = directory;
    this.text = text;
    this.source = source;
  }

  /** Where the paths that it holds begin. */
  Path directory() {
    return directory;
  }

  JsonNode parse() {
    try {
      return parseStrictly();
    } catch (InputException e) {
      String typed = text;
      text = HandTypedJson.strict(typed);
      // Text that is no object or list at all would now pass for one word.
      if (text.equals(typed) || !text.stripLeading().matches("(?s)[\\[{].*")) {
        throw e;
      }
      return parseStrictly();
    }
  }

  private JsonNode parseStrictly() {
    if (text.isBlank()) {
      throw new InputException(source, "the file is empty", "write a JSON object");
    }
    JsonReader in = reader();
    try {
      JsonNode root = value(in, 0);
      if (in.peek() != JsonToken.END_DOCUMENT) {
        throw new IOException(in.toString());
      }
      return root;
    } catch (IOException e) {
      Matcher position = POSITION.matcher(String.valueOf(e.getMessage()));
      String place =
          position.find()
              ? source + ":" + position.group(1) + ": column " + position.group(2)
              : source;
      throw e instanceof EOFException
          ? new InputException(place, "the JSON ends too soon", "close every bracket and quote")
          : new InputException(
              place,
              "this is not valid JSON",
              "look just before it for a missing or extra comma, quote or bracket");
    }
  }

  private JsonReader reader() {
    JsonReader in = new JsonReader(new StringReader(text));
    in.setStrictness(Strictness.STRICT);
    return in;
  }

  private JsonNode value(JsonReader in, int depth) throws IOException {
    if (depth > Limits.MAX_NESTING) {
      throw new InputException(
          source + ":" + line(in), "nested over " + Limits.MAX_NESTING + " deep", "flatten it");
    }
    return switch (in.peek()) {
      case BEGIN_OBJECT -> members(in, depth);
      case BEGIN_ARRAY -> items(in, depth);
      case STRING -> share(in.nextString());
      case BOOLEAN -> new JsonNode.Literal(Boolean.toString(in.nextBoolean()));
      case NULL -> {
        in.nextNull();
        yield new JsonNode.Literal("null");
      }
      default -> new JsonNode.Literal(in.nextString());
    };
  }

  private JsonNode.Text share(String value) {
    JsonNode.Text known = shared.get(value);
    if (known == null) {
      if (shared.size() == MOST_SHARED_TEXTS) {
        shared.clear();
      }
      known = new JsonNode.Text(value);
      shared.put(value, known);
    }
    return known;
  }

  private JsonNode members(JsonReader in, int depth) throws IOException {
    List<String> keys = new ArrayList<>();
    Set<String> laterKeys = new HashSet<>();
    List<JsonNode> values = new ArrayList<>();
    in.beginObject();
    while (in.hasNext()) {
      String key = share(in.nextName()).value();
      boolean few = keys.size() < MOST_SCANNED_KEYS;
      if (few
          ? keys.contains(key)
          : keys.subList(0, MOST_SCANNED_KEYS).contains(key) || !laterKeys.add(key)) {
        throw new InputException(
            source + ":" + line(in) + ": " + path(in),
            "the key \"" + key + "\" is repeated",
            "keep one");
      }
      keys.add(key);
      values.add(value(in, depth + 1));
    }
    in.endObject();
    return new JsonNode.Members(keys.toArray(new String[0]), values.toArray(new JsonNode[0]));
  }

  private JsonNode items(JsonReader in, int depth) throws IOException {
    List<JsonNode> values = new ArrayList<>();
    in.beginArray();
    while (in.hasNext()) {
      values.add(value(in, depth + 1));
    }
    in.endArray();
    return new JsonNode.Items(values.toArray(new JsonNode[0]));
  }

  boolean hasPlaced(InputException fault) {
    return fault.place().startsWith(source + ":");
  }

  InputException place(InputException fault, String path) {
    return fault.at(source + ":" + lineOf(path) + (path.isEmpty() ? "" : ": " + path));
  }

  /** The line of a path, or of its nearest parent where a default stood in for the key. */
  private String lineOf(String path) {
    if (text.isEmpty()) {
      return "1";
    }
    JsonReader in = reader();
    try {
      String line = "1";
      while (true) {
        JsonToken token = in.peek();
        if (token == JsonToken.NAME) {
          var unused = in.nextName();
          continue;
        }
        if (isEnd(token)) {
          return line;
        }
        String here = path(in);
        boolean onTheWay =
            here.isEmpty() || path.startsWith(here + ".") || path.startsWith(here + "[");
        if (here.equals(path) || onTheWay) {
          line = line(in);
        }
        if (here.equals(path)) {
          return line;
        } else if (onTheWay && token == JsonToken.BEGIN_OBJECT) {
          in.beginObject();
        } else if (onTheWay && token == JsonToken.BEGIN_ARRAY) {
          in.beginArray();
        } else {
          in.skipValue();
        }
      }
    } catch (IOException e) {
      throw new IllegalStateException("the text parsed before", e);
    }
  }

  private static boolean isEnd(JsonToken token) {
    return token == JsonToken.END_OBJECT
        || token == JsonToken.END_ARRAY
        || token == JsonToken.END_DOCUMENT;
  }

  private static String path(JsonReader in) {
    return in.getPath().replaceFirst("^\\$\\.?", "");
  }

  // Gson shows its position only in toString.
  private static String line(JsonReader in) {
    Matcher position = POSITION.matcher(in.toString());
    return position.find() ? position.group(1) : "1";
  }
}
