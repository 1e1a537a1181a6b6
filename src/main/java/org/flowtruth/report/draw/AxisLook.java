package org.flowtruth.report.draw;

import java.util.List;
import org.flowtruth.format.JsonValue;
import org.flowtruth.scenario.InputException;
import org.jspecify.annotations.Nullable;

/** An author's choices for one axis; an end that is left to the data is infinite. */
record AxisLook(@Nullable String title, @Nullable Spacing scale, double min, double max) {
  static final AxisLook NONE =
      new AxisLook(null, null, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  enum Spacing {
    LINEAR,
    LOG
  }

  static AxisLook read(JsonValue json) {
    json.allowing("title", "scale", "min", "max");
    AxisLook look =
        new AxisLook(
            json.find("title").map(JsonValue::asScalarText).orElse(null),
            json.find("scale").map(value -> value.asEnum(Spacing.class)).orElse(null),
            json.get("min", JsonValue::asDouble, NONE.min),
            json.get("max", JsonValue::asDouble, NONE.max));
    if (look.min >= look.max) {
      throw json.error("min is not below max", "swap them");
    }
    return look;
  }

  Axis applyTo(Axis axis) {
    String shownTitle = title == null ? axis.title() : title;
    boolean onlyTitled = scale == null && Double.isInfinite(min) && Double.isInfinite(max);
    if (axis.kind() == Axis.Kind.CATEGORY || onlyTitled) {
      return new Axis(
          axis.kind(),
          shownTitle,
          axis.column(),
          axis.categories(),
          axis.covered(),
          axis.min(),
          axis.max());
    }
    Axis.Kind kind =
        scale == null ? axis.kind() : scale == Spacing.LOG ? Axis.Kind.LOG : Axis.Kind.LINEAR;
    if (kind == Axis.Kind.LOG && (max <= 0 || (min <= 0 && Double.isFinite(min)))) {
      throw new InputException(
          "style: axes." + axis.column(), "a logarithmic axis has no zero", "give ends above 0");
    }
    return new Axis(kind, shownTitle, axis.column(), List.of(), axis.covered(), min, max);
  }
}
