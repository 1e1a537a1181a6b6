package org.flowtruth.report.draw;

import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.Numbers;
import org.flowtruth.scenario.Spelling;

/**
 * An author's choices for figures, from a style file and the command line; docs/figures.md has the
 * keys.
 */
public final class Look {
  public static final Look DEFAULT = new Look(JsonValue.emptyObject());
  private static final int FORMAT = 1;
  private static final String FIGURES = "figures";
  private static final List<String> KEYS =
      List.of(
          "format",
          "labels",
          "order",
          "colors",
          "font",
          "columnWidth",
          "pageWidth",
          "panelHeight",
          "notes",
          "axes",
          FIGURES);
  private static final Pattern LENGTH = Pattern.compile("(\\d{1,4}(?:\\.\\d+)?) ?(in|cm|mm|pt)");
  private static final Map<String, Double> POINTS_PER_UNIT =
      Map.of("in", 72.0, "cm", 72 / 2.54, "mm", 72 / 25.4, "pt", 1.0);

  private final JsonValue json;
  private final Map<String, String> labels;
  private final List<String> order;
  private final Map<String, Color> colors;
  private final Typeface.Family font;
  private final double columnPoints;
  private final double pagePoints;
  private final double panelPoints;
  private final boolean notes;
  private final Map<String, AxisLook> axes;
  private final Map<String, Look> figures;

  private Look(JsonValue json) {
    this.json = json.allowing(KEYS);
    labels = byKey("labels", JsonValue::asScalarText);
    order =
        json.get(
            "order",
            list ->
                list.isArray()
                    ? list.asList(JsonValue::asString)
                    : List.of(list.asString().split(" *, *")),
            List.of());
    colors = byKey("colors", Look::color);
    font = json.get("font", value -> value.asEnum(Typeface.Family.class), Typeface.Family.SANS);
    columnPoints =
        json.get(
            "columnWidth", value -> points(value, 160, 1440), (double) Width.ONE_COLUMN.points());
    pagePoints =
        json.get(
            "pageWidth", value -> points(value, 330, 1440), (double) Width.TWO_COLUMNS.points());
    panelPoints = json.get("panelHeight", value -> points(value, 36, 720), Double.NaN);
    notes = json.get("notes", JsonValue::asBoolean, true);
    axes = byKey("axes", AxisLook::read);
    figures =
        byKey(
            FIGURES,
            own -> new Look(merged(json.without(FIGURES), new Look(own).json.without(FIGURES))));
  }

  /** This look under a style file's choices. */
  public Look with(Path file) {
    JsonValue style = JsonValue.read(file);
    style.checkFormat(FORMAT);
    return new Look(merged(json, new Look(style).json));
  }

  /** This look with one choice, such as {@code font=serif} or {@code labels.lv08=SimGrid}. */
  public Look with(String assignment) {
    // A model's label may hold dots and equals signs of its own.
    boolean ofLabel = assignment.matches("(?s)(labels|colors)\\..*");
    int equals = ofLabel ? assignment.lastIndexOf('=') : assignment.indexOf('=');
    String text = assignment.substring(equals + 1);
    JsonValue choice =
        !ofLabel && text.matches("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?")
            ? JsonValue.parse(text, "--style")
            : JsonValue.ofText(text);
    String[] steps = assignment.substring(0, equals).split("\\.", ofLabel ? 2 : -1);
    for (int i = steps.length - 1; i >= 0; i--) {
      choice = JsonValue.emptyObject().with(steps[i], choice);
    }
    return new Look(merged(json, choice).asDocument("--style", Path.of("")));
  }

  private static JsonValue merged(JsonValue under, JsonValue over) {
    if (!under.isObject() || !over.isObject()) {
      return over;
    }
    JsonValue both = under;
    for (String key : over.keys()) {
      both =
          both.with(
              key, under.find(key).map(old -> merged(old, over.get(key))).orElse(over.get(key)));
    }
    return both;
  }

  private <T> Map<String, T> byKey(String name, Function<JsonValue, T> reader) {
    Map<String, T> values = new LinkedHashMap<>();
    json.find(name)
        .ifPresent(
            object -> object.keys().forEach(key -> values.put(key, reader.apply(object.get(key)))));
    return values;
  }

  private static Color color(JsonValue value) {
    if (!value.asString().matches("#?\\p{XDigit}{6}")) {
      throw value.error(value + " is no colour", "write it like \"#0072B2\"");
    }
    return new Color(Integer.parseInt(value.asString().replace("#", ""), 16));
  }

  private static double points(JsonValue value, double least, double most) {
    Matcher length = LENGTH.matcher(value.asScalarText().strip());
    double points =
        length.matches()
            ? Double.parseDouble(length.group(1))
                * POINTS_PER_UNIT.getOrDefault(length.group(2), 0.0)
            : 0;
    if (points < least || points > most) {
      throw value.error(
          value + " is no length that fits here",
          "give "
              + Numbers.exact(least)
              + "pt to "
              + Numbers.exact(most)
              + "pt, in pt, in, cm or mm");
    }
    return points;
  }

  /** As a style file. */
  public String text() {
    return merged(JsonValue.parse("{\"format\": " + FORMAT + "}", "style"), json) + "\n";
  }

  public boolean isDefault() {
    return json.keys().isEmpty();
  }

  /** With the choices for one kind of figure laid over the others. */
  public Look ofFigure(String kind) {
    return figures.getOrDefault(kind, this);
  }

  /** The text with each name that has a label replaced, where it stands as a whole. */
  public String labelled(String text) {
    if (labels.isEmpty()) {
      return text;
    }
    String names =
        labels.keySet().stream()
            .sorted(Comparator.comparingInt(name -> -name.length()))
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    return Pattern.compile("(?<![\\w@/-])(?:" + names + ")(?![\\w@/-]|[:.=]\\S)")
        .matcher(text)
        .replaceAll(name -> Matcher.quoteReplacement(labels.getOrDefault(name.group(), "")));
  }

  /** Those that the author listed, in that order, and then the others. */
  public List<String> ordered(List<String> names) {
    return names.stream()
        .sorted(
            Comparator.comparingInt(
                name -> order.contains(name) ? order.indexOf(name) : order.size()))
        .toList();
  }

  /**
   * A message for each name that is none of the engines, kinds of figure or axes that there are.
   */
  public List<String> unknownNames(
      Collection<String> engines, Collection<String> kinds, Collection<String> columns) {
    List<String> messages = new ArrayList<>();
    BiConsumer<Collection<String>, Collection<String>> check =
        (used, known) ->
            used.stream()
                .filter(name -> !known.contains(name))
                .forEach(
                    name ->
                        messages.add(
                            "style: \""
                                + name
                                + "\" changes nothing here; "
                                + Spelling.advice(name, known)));
    check.accept(order, engines);
    check.accept(colors.keySet(), engines);
    check.accept(figures.keySet(), kinds);
    check.accept(axes.keySet(), columns);
    return messages;
  }

  Map<String, Color> colors() {
    return colors;
  }

  Typeface.Family font() {
    return font;
  }

  double points(Width width) {
    return width == Width.ONE_COLUMN ? columnPoints : pagePoints;
  }

  double panelPoints(double usual) {
    return Double.isNaN(panelPoints) ? usual : panelPoints;
  }

  /** A figure's remark as it is printed; empty if the author keeps such things for the caption. */
  public String note(String note) {
    return notes ? labelled(note) : "";
  }

  Panel applyTo(Panel panel) {
    return new Panel(
        labelled(panel.title()),
        applyTo(panel.x()),
        applyTo(panel.y()),
        panel.curves().stream().map(curve -> curve.withLabel(labelled(curve.label()))).toList());
  }

  private Axis applyTo(Axis axis) {
    Axis named =
        new Axis(
            axis.kind(),
            labelled(axis.title()),
            axis.column(),
            axis.categories().stream().map(this::labelled).toList(),
            axis.covered(),
            axis.min(),
            axis.max());
    return axes.getOrDefault(axis.column(), AxisLook.NONE).applyTo(named);
  }
}
