package org.flowtruth.format;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowtruth.scenario.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the numbers of one column with a decimal point and no thousands separator. Only a number
 * like {@code 1,400} can mean two things; the column's other cells, or its delimiter, must settle
 * it.
 */
public final class DecimalMarks {
  private static final String GAP = "[ \u00A0\u2009\u202F'\u2019_]";
  // The last group has three digits; those before it have two in India.
  private static final Pattern GROUPED =
      Pattern.compile(
          "([-+]?[1-9]\\d{0,2}("
              + GAP
              + "|[.,])(?:(?:\\d{3}\\2){0,9}|(?:\\d{2}\\2){1,9})\\d{3})((?!\\2)[.,]\\d+)?([^\\d.,][^.,]*)?");
  private static final Pattern LIKE_THOUSANDS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,])\\d{3}([^\\d.,][^.,]*)?");
  private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d*([.,])\\d+[^.,]*");

  /** The marks that some cell uses, beyond doubt, for decimals and for thousands. */
  private record Evidence(Set<String> decimal, Set<String> grouping) {}

  private final Supplier<Stream<String>> cells;
  private final char delimiter;
  private @Nullable Evidence evidence;

  public DecimalMarks(Supplier<Stream<String>> cells, char delimiter) {
    this.cells = cells;
    this.delimiter = delimiter;
  }

  /** A number that stands alone, without separators that can only be of thousands. */
  static String ungrouped(String text) {
    if (separators(text) == 0) {
      return text;
    }
    Matcher grouped = GROUPED.matcher(text.strip());
    return grouped.matches() && !LIKE_THOUSANDS.matcher(text.strip()).matches()
        ? joined(grouped)
        : text;
  }

  /** A number that stands alone, with its marks rewritten where they can mean one thing. */
  public static String alone(String text) {
    return text.indexOf(',') < 0 || LIKE_THOUSANDS.matcher(text.strip()).matches()
        ? ungrouped(text)
        : pointed(ungrouped(text));
  }

  // A lone point does not count. This spares a million plain numbers the patterns.
  private static int separators(String text) {
    int count = 0;
    for (int i = 0; i < text.length(); i++) {
      count += ".,' _\u00A0\u2009\u202F\u2019".indexOf(text.charAt(i)) >= 0 ? 1 : 0;
    }
    return count == 1 && text.indexOf('.') >= 0 ? 0 : count;
  }

  private static String joined(Matcher grouped) {
    return grouped.group(1).replace(grouped.group(2), "")
        + (grouped.group(3) == null ? "" : "." + grouped.group(3).substring(1))
        + (grouped.group(4) == null ? "" : grouped.group(4));
  }

  /**
   * Throws {@link InputException} if the cell can mean two things. A unit may follow the number.
   */
  public String plain(String cell) {
    Matcher doubtful = LIKE_THOUSANDS.matcher(cell);
    if (!doubtful.matches()) {
      return separators(cell) == 0 ? cell : pointed(ungrouped(cell));
    }
    String mark = doubtful.group(1);
    String other = mark.equals(",") ? "." : ",";
    Evidence known = evidence();
    boolean decimal = known.decimal.contains(mark);
    boolean grouping = known.grouping.contains(mark);
    if (grouping && !decimal) {
      return cell.replace(mark, "");
    }
    boolean customary = mark.equals(",") == (delimiter == ';');
    if (!grouping && (decimal || (customary && !known.decimal.contains(other)))) {
      return cell.replace(',', '.');
    }
    throw new InputException(
        "",
        "\"" + cell + "\" may hold a decimal mark or a thousands separator",
        "write it without a separator, or with a fourth decimal");
  }

  /** Whether {@link #plain} has only the delimiter to go by. */
  boolean isGuess(String cell) {
    Matcher doubtful = LIKE_THOUSANDS.matcher(cell);
    return doubtful.matches()
        && !evidence().decimal.contains(doubtful.group(1))
        && !evidence().grouping.contains(doubtful.group(1));
  }

  private static String pointed(String cell) {
    return DECIMAL.matcher(cell).matches() ? cell.replace(',', '.') : cell;
  }

  private Evidence evidence() {
    if (evidence == null) {
      Set<String> decimal = new HashSet<>();
      Set<String> grouping = new HashSet<>();
      cells
          .get()
          .filter(cell -> !LIKE_THOUSANDS.matcher(cell).matches())
          .forEach(
              cell -> {
                Matcher grouped = GROUPED.matcher(cell);
                Matcher plain = DECIMAL.matcher(cell);
                if (grouped.matches()) {
                  grouping.add(grouped.group(2));
                  if (grouped.group(3) != null) {
                    decimal.add(grouped.group(3).substring(0, 1));
                  } else if (".,".contains(grouped.group(2))) {
                    decimal.add(grouped.group(2).equals(",") ? "." : ",");
                  }
                } else if (plain.matches()) {
                  decimal.add(plain.group(1));
                }
              });
      evidence = new Evidence(decimal, grouping);
    }
    return evidence;
  }
}
