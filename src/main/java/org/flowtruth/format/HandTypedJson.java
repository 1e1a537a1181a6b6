package org.flowtruth.format;

import java.math.BigDecimal;
import java.util.Locale;

/**
 * Rewrites what people type as strict JSON, line for line: comments, a comma before a closing
 * bracket, other quotes or none, Python's words, and numbers such as {@code .5}. What could mean
 * two things, as a missing comma or bracket, stays for the parser to refuse.
 */
final class HandTypedJson {
  private static final String SINGLE_QUOTES = "'\u2018\u2019";
  private static final String CURLY_QUOTES = "\u201C\u201D\u201E\"";
  private static final String PUNCTUATION = "{}[]:,";

  private final String text;
  private final StringBuilder out = new StringBuilder();
  private int at;
  private int pendingComma = -1;
  private boolean afterValue;

  private HandTypedJson(String text) {
    this.text = text;
  }

  static String strict(String text) {
    HandTypedJson json = new HandTypedJson(text);
    while (json.at < text.length()) {
      json.next();
    }
    return json.out.toString();
  }

  private void next() {
    char c = text.charAt(at);
    if (isSpace(c)) {
      blankTo(at + 1);
    } else if (text.startsWith("/*", at) && text.indexOf("*/", at + 2) >= 0) {
      blankTo(text.indexOf("*/", at + 2) + 2);
    } else if (c == '#' || text.startsWith("//", at)) {
      blankTo(endOf(at, "\r\n"));
    } else if (PUNCTUATION.indexOf(c) >= 0) {
      boolean closes = c == '}' || c == ']';
      if (closes && pendingComma >= 0) {
        out.setCharAt(pendingComma, ' ');
      }
      pendingComma = c == ',' && afterValue ? out.length() : -1;
      afterValue = closes;
      out.append(text.charAt(at++));
    } else {
      pendingComma = -1;
      afterValue = true;
      if (c == '"' || SINGLE_QUOTES.indexOf(c) >= 0 || CURLY_QUOTES.indexOf(c) >= 0) {
        quoted(c == '"' ? "\"" : SINGLE_QUOTES.indexOf(c) >= 0 ? SINGLE_QUOTES : CURLY_QUOTES);
      } else {
        bare();
      }
    }
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private int endOf(int start, String enders) {
    int end = start;
    while (end < text.length() && enders.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  private void blankTo(int end) {
    for (; at < end; at++) {
      out.append(text.charAt(at) == '\n' || text.charAt(at) == '\r' ? text.charAt(at) : ' ');
    }
  }

  private void quoted(String closers) {
    out.append('"');
    for (at++; at < text.length(); at++) {
      char c = text.charAt(at);
      if (closers.indexOf(c) >= 0) {
        out.append('"');
        at++;
        return;
      } else if (c == '\\' && at + 1 < text.length()) {
        out.append(text.charAt(++at) == '\'' ? "'" : "\\" + text.charAt(at));
      } else {
        out.append(c == '"' ? "\\\"" : String.valueOf(c));
      }
    }
  }

  private void bare() {
    String word = text.substring(at, endOf(at + 1, PUNCTUATION + "\"#/ \t\r\n\u00A0"));
    at += word.length();
    out.append(
        switch (word.toLowerCase(Locale.ROOT)) {
          case "true", "false", "null" -> word.toLowerCase(Locale.ROOT);
          default -> {
            if (word.matches("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?")) {
              yield word;
            }
            if (word.matches(
                    "[-+]?((0|[1-9]\\d{0,30})\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d{1,3})?")
                && !word.matches("[-+]?0\\d.*")) {
              yield new BigDecimal(word).toString();
            }
            yield word.equals("None")
                ? "null"
                : word.matches("[\\p{L}\\d$_.+-]+") ? JsonLine.quote(word) : word;
          }
        });
  }
}
