package org.flowtruth.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Time;
import org.jspecify.annotations.Nullable;

/**
 * A value in a JSON document that knows where it stands, so that every refusal names the file, the
 * line and the key.
 */
public final class JsonValue {
  private static final Path HERE = Path.of("");

  private final JsonDocument document;
  private final @Nullable JsonValue parent;
  private final @Nullable String key;
  private final int index;
  private final JsonNode node;

  private JsonValue(
      JsonDocument document,
      @Nullable JsonValue parent,
      @Nullable String key,
      int index,
      JsonNode node) {
    this.document = document;
    this.parent = parent;
    this.key = key;
    this.index = index;
    this.node = node;
  }

  public static JsonValue read(Path file) {
    return parse(TextFiles.read(file), file.toString(), file.resolveSibling(""));
  }

  /**
   * Parses JSON as people type it, refusing repeated keys; {@code source} names the text in
   * messages.
   */
  public static JsonValue parse(String text, String source) {
    return parse(text, source, HERE);
  }

  private static JsonValue parse(String text, String source, Path directory) {
    JsonDocument document = new JsonDocument(text, source, directory);
    return new JsonValue(document, null, null, 0, document.parse());
  }

  public static JsonValue ofText(String text) {
    return unplaced(new JsonNode.Text(text), "text", HERE);
  }

  public static JsonValue emptyObject() {
    return unplaced(new JsonNode.Members(new String[0], new JsonNode[0]), "object", HERE);
  }

  private static JsonValue unplaced(JsonNode node, String source, Path directory) {
    return new JsonValue(new JsonDocument("", source, directory), null, null, 0, node);
  }

  /** This value as a document of its own, whose faults are placed at {@code source:1}. */
  public JsonValue asDocument(String source, Path directory) {
    return unplaced(node, source, directory);
  }

  /** Where the paths in this value's document begin: beside its file, if it has one. */
  public Path directory() {
    return document.directory();
  }

  public Path asPath() {
    if (asString().isBlank() || asString().indexOf(0) >= 0) {
      throw mismatch("the name of a file");
    }
    return directory().resolve(asString());
  }

  /** A copy of this object in which a key is set. Like every edited value, it stands in no file. */
  public JsonValue with(String name, JsonValue value) {
    List<String> keys = new ArrayList<>(keys());
    if (!keys.contains(name)) {
      keys.add(name);
    }
    return object(keys, each -> each.equals(name) ? value : get(each));
  }

  /** A copy of this list with one item replaced. */
  public JsonValue with(int position, JsonValue value) {
    JsonNode[] items = asList(item -> item.node).toArray(new JsonNode[0]);
    items[position] = value.node;
    return unplaced(new JsonNode.Items(items), "list", directory());
  }

  public JsonValue without(String name) {
    return object(keys().stream().filter(each -> !each.equals(name)).toList(), this::get);
  }

  private JsonValue object(List<String> keys, Function<String, JsonValue> values) {
    JsonNode[] nodes = keys.stream().map(name -> values.apply(name).node).toArray(JsonNode[]::new);
    return unplaced(
        new JsonNode.Members(keys.toArray(new String[0]), nodes), "object", directory());
  }

  public boolean isNull() {
    return node instanceof JsonNode.Literal literal && literal.text().equals("null");
  }

  /** The items of this list. */
  public List<JsonValue> items() {
    return asList(item -> item);
  }

  /** The same as {@link #toString}, without spaces. */
  public String compact() {
    return node.toJson("");
  }

  public boolean isObject() {
    return node instanceof JsonNode.Members;
  }

  public boolean isArray() {
    return node instanceof JsonNode.Items;
  }

  public boolean isString() {
    return node instanceof JsonNode.Text;
  }

  /** This object, after refusing any key but the given ones. */
  public JsonValue allowing(String... known) {
    return allowing(List.of(known));
  }

  /** This object, after refusing any key but the given ones. */
  public JsonValue allowing(List<String> known) {
    for (String name : members().keys()) {
      if (!known.contains(name)) {
        throw get(name).error("unknown key \"" + name + "\"", Spelling.advice(name, known));
      }
    }
    return this;
  }

  /** Refuses a {@code format} above the newest that this release knows; returns the version. */
  public int checkFormat(int newest) {
    JsonValue format =
        find("format")
            .orElseThrow(() -> error("the key \"format\" is missing", "add \"format\": " + newest));
    int version = format.asInt();
    if (version < 1 || version > newest) {
      throw format.error(
          "format " + version + " is unknown to this release",
          "use format " + newest + ", or upgrade flowtruth");
    }
    return version;
  }

  public List<String> keys() {
    return List.of(members().keys());
  }

  public Optional<JsonValue> find(String name) {
    JsonNode.Members members = members();
    for (int i = 0; i < members.keys().length; i++) {
      if (members.keys()[i].equals(name)) {
        return Optional.of(new JsonValue(document, this, name, 0, members.values()[i]));
      }
    }
    return Optional.empty();
  }

  public JsonValue get(String name) {
    return find(name).orElseThrow(() -> error("the key \"" + name + "\" is missing", "add it"));
  }

  /** The value of an optional key, as in {@code get("count", JsonValue::asInt, 1)}. */
  public <T> T get(String name, Function<JsonValue, T> reader, T absent) {
    return find(name).map(reader).orElse(absent);
  }

  /** Reads each item of this array. */
  public <T> List<T> asList(Function<JsonValue, T> reader) {
    if (!(node instanceof JsonNode.Items items)) {
      throw mismatch("a list, in [ ]");
    }
    List<T> list = new ArrayList<>(items.values().length);
    for (int i = 0; i < items.values().length; i++) {
      list.add(reader.apply(new JsonValue(document, this, null, i, items.values()[i])));
    }
    return list;
  }

  public String asString() {
    if (node instanceof JsonNode.Text text) {
      return text.value();
    }
    throw mismatch("text, in double quotes");
  }

  /** A string, number or boolean, as it is written. */
  public String asScalarText() {
    return node instanceof JsonNode.Literal literal && !literal.text().equals("null")
        ? literal.text()
        : asString();
  }

  public boolean asBoolean() {
    if (node instanceof JsonNode.Literal literal && literal.isBoolean()) {
      return literal.text().equals("true");
    }
    if (node instanceof JsonNode.Text text && text.value().strip().matches("(?i)true|false")) {
      return Boolean.parseBoolean(text.value().strip());
    }
    throw mismatch("true or false");
  }

  public double asDouble() {
    if (node instanceof JsonNode.Literal literal && literal.isNumber()) {
      double value = Double.parseDouble(literal.text());
      if (Double.isFinite(value)) {
        return value;
      }
    }
    if (node instanceof JsonNode.Text text) {
      String digits = DecimalMarks.alone(text.value()).strip();
      if (digits.matches("[-+]?(\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d{1,2})?")) {
        return Double.parseDouble(digits);
      }
    }
    throw mismatch("a finite number, in plain digits");
  }

  public long asLong() {
    double value = asDouble();
    try {
      return Long.parseLong(asScalarText());
    } catch (NumberFormatException e) {
      if (value != Math.rint(value) || Math.abs(value) > 0x1p53) {
        throw mismatch("a whole number of at most 18 digits");
      }
      return (long) value;
    }
  }

  public int asInt() {
    long value = asLong();
    if (value != (int) value) {
      throw error(value + " is out of range", "use a value of at most " + Integer.MAX_VALUE);
    }
    return (int) value;
  }

  public Rate asRate() {
    return build(() -> Rate.parse(DecimalMarks.alone(asScalarText())));
  }

  public Time asTime() {
    return build(() -> Time.parse(DecimalMarks.alone(asScalarText())));
  }

  public Size asSize() {
    return build(() -> Size.parse(DecimalMarks.alone(asScalarText())));
  }

  /** The known word that this spells, as {@link Spelling#keyword} finds it. */
  public String asKeyword(Collection<String> known) {
    return Spelling.keyword(asString(), known);
  }

  public <E extends Enum<E>> E asEnum(Class<E> type) {
    return build(() -> Spelling.parse(type, asString()));
  }

  /** Runs a validating constructor, and places any fault that it names by key below this value. */
  public <T> T build(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (InputException e) {
      if (document.hasPlaced(e)) {
        throw e;
      }
      throw document.place(e, e.place().isEmpty() ? path() : join(path(), e.place()));
    }
  }

  /** A fault at this value, for the caller to throw. */
  public InputException error(String problem, String mend) {
    return document.place(new InputException("", problem, mend), path());
  }

  /** A fault in the file that this value names, placed here too. */
  public InputException quoting(InputException fault) {
    String message = String.valueOf(fault.getMessage());
    int mend = message.indexOf("; ");
    return error(message.substring(0, mend), message.substring(mend + 2));
  }

  /** This value as JSON on one line. */
  @Override
  public String toString() {
    return node.toJson(" ");
  }

  private JsonNode.Members members() {
    if (node instanceof JsonNode.Members members) {
      return members;
    }
    throw mismatch("an object, in { }");
  }

  private InputException mismatch(String expected) {
    String json = isObject() ? "an object" : isArray() ? "a list" : toString();
    String shown = json.length() > 40 ? json.substring(0, 40) + "..." : json;
    return error(shown + " does not fit here", "write " + expected);
  }

  private String path() {
    if (parent == null) {
      return "";
    }
    return key == null ? parent.path() + "[" + index + "]" : join(parent.path(), key);
  }

  private static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }
}
