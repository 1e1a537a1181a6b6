package org.flowtruth.importer.text;

import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;

/** A node of an XML or GML document, which knows its file and line. */
public record Element(
    String name,
    Map<String, String> attributes,
    List<Element> children,
    StringBuilder text,
    String source,
    int line) {
  public static Element open(String name, String source, int line) {
    return new Element(
        name, new LinkedHashMap<>(4), new ArrayList<>(), new StringBuilder(0), source, line);
  }

  /** Makes this the innermost open element, within the limit on nesting. */
  public void pushOnto(Deque<Element> open) {
    if (open.size() > Limits.MAX_NESTING) {
      throw new InputException(
          place(), "nested over " + Limits.MAX_NESTING + " deep", "flatten it");
    }
    open.element().children.add(this);
    open.push(this);
  }

  public String place() {
    return source + ":" + line;
  }

  public String get(String key) {
    String value = attributes.get(key);
    if (value == null) {
      throw error("this " + name + " has no " + key, "add it");
    }
    return value;
  }

  public String get(String key, String absent) {
    return attributes.getOrDefault(key, absent);
  }

  /** Parses an attribute, and places any fault at it. */
  public <T> T read(String key, Function<String, T> parser) {
    String value = get(key);
    try {
      return parser.apply(value);
    } catch (InputException e) {
      throw e.at(place() + ": " + key);
    }
  }

  public List<Element> children(String childName) {
    return children.stream().filter(child -> child.name.equalsIgnoreCase(childName)).toList();
  }

  public Element onlyChild(String childName) {
    List<Element> found = children(childName);
    if (found.size() != 1) {
      throw error("the file holds " + found.size() + " of " + childName, "give exactly one");
    }
    return found.get(0);
  }

  public InputException error(String problem, String mend) {
    return new InputException(place(), problem, mend);
  }

  /** The refusal of something that a scenario has no way to say. */
  public InputException unrepresentable(String what) {
    return error(
        what + " cannot be represented",
        "a scenario has only fixed point-to-point links: replace it with those, or remove it");
  }
}
