package org.flowtruth.importer.attributed;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowtruth.importer.text.Element;
import org.flowtruth.scenario.InputException;

/** Parses the Graph Modelling Language: keys with a number, a string or a list in brackets. */
public final class Gml {
  private static final Pattern ENTITY =
      Pattern.compile("&(amp|lt|gt|quot|apos|#\\d{1,6}|#x\\p{XDigit}{1,5});");

  private final String text;
  private final String source;
  private int offset;
  private int line = 1;

  private Gml(String text, String source) {
    this.text = text;
    this.source = source;
  }

  /** An element that holds the whole file. */
  public static Element parse(String text, String source) {
    return new Gml(text, source).document();
  }

  private Element document() {
    Deque<Element> open = new ArrayDeque<>(List.of(Element.open("file", source, 1)));
    for (String key = token(); !key.isEmpty(); key = token()) {
      if (key.equals("]") && open.size() > 1) {
        open.pop();
        continue;
      }
      if (!Character.isLetter(key.charAt(0)) && key.charAt(0) != '_') {
        throw error("a key should stand here", "check the brackets and quotes before it");
      }
      String value = token();
      if (value.equals("[")) {
        Element.open(key, source, line).pushOnto(open);
      } else if (value.isEmpty() || value.equals("]")) {
        throw error("a key has no value", "give it one");
      } else {
        // A repeated key is how GML writes a list; no key that we read may be one.
        open.element()
            .attributes()
            .merge(key, unquoted(value), (first, next) -> first.equals(next) ? first : "(a list)");
      }
    }
    if (open.size() > 1) {
      throw open.element().error("this bracket is never closed", "check that the file is whole");
    }
    return open.element();
  }

  /** A bracket, a word or a string with its quotes; empty at the end. */
  private String token() {
    boolean comment = false;
    for (; offset < text.length(); advance()) {
      char c = text.charAt(offset);
      comment = c == '#' || (comment && c != '\n' && c != '\r');
      if (!comment && !isSpace(c)) {
        break;
      }
    }
    if (offset == text.length()) {
      return "";
    }
    int start = offset;
    int end = start + 1;
    if (text.charAt(start) == '"') {
      end = text.indexOf('"', end) + 1;
      if (end == 0) {
        throw error("this quote is never closed", "check that the file is whole");
      }
    } else if (!endsWord(text.charAt(start))) {
      while (end < text.length() && !endsWord(text.charAt(end))) {
        end++;
      }
    }
    while (offset < end) {
      advance();
    }
    return text.substring(start, end);
  }

  private void advance() {
    line += text.charAt(offset++) == '\n' ? 1 : 0;
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || Character.isSpaceChar(c);
  }

  private static boolean endsWord(char c) {
    return isSpace(c) || c == '[' || c == ']' || c == '"';
  }

  private static String unquoted(String value) {
    return value.charAt(0) != '"'
        ? value
        : ENTITY
            .matcher(value.substring(1, value.length() - 1))
            .replaceAll(entity -> Matcher.quoteReplacement(character(entity.group(1))));
  }

  private static String character(String entity) {
    return switch (entity) {
      case "amp" -> "&";
      case "lt" -> "<";
      case "gt" -> ">";
      case "quot" -> "\"";
      case "apos" -> "'";
      default ->
          Character.toString(
              entity.charAt(1) == 'x'
                  ? Integer.parseInt(entity.substring(2), 16)
                  : Integer.parseInt(entity.substring(1)));
    };
  }

  private InputException error(String problem, String mend) {
    return new InputException(source + ":" + line, problem, mend);
  }
}
