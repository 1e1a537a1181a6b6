package org.flowtruth.report.figure;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Time;

/**
 * A swept parameter as an axis: of numbers if all its values have one dimension, else of names.
 *
 * @param places one for each value
 */
public record SweepAxis(Axis axis, double[] places) {
  private static final double LOG_FROM_RATIO = 15;

  private record Unit(String name, ToDoubleFunction<String> reader) {}

  private static final List<Unit> UNITS =
      List.of(
          new Unit("", text -> new BigDecimal(text).doubleValue()),
          new Unit(" (Mbit/s)", text -> Rate.parse(text).bps() / 1e6),
          new Unit(" (ms)", text -> Time.parse(text).seconds() * 1e3),
          new Unit(" (kB)", text -> Size.parse(text).bytes() / 1e3));

  public static SweepAxis of(String parameter, List<String> values) {
    for (Unit unit : UNITS) {
      double[] places = values.stream().mapToDouble(text -> read(unit, text)).toArray();
      if (Arrays.stream(places).allMatch(place -> Math.abs(place) < 1e100)) {
        return new SweepAxis(numeric(parameter + unit.name(), places), places);
      }
    }
    return new SweepAxis(
        Axis.categories(parameter, values).inColumn("value"),
        IntStream.range(0, values.size()).asDoubleStream().toArray());
  }

  private static double read(Unit unit, String text) {
    try {
      return unit.reader().applyAsDouble(text);
    } catch (InputException | NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static Axis numeric(String title, double[] places) {
    double min = Arrays.stream(places).min().orElse(0);
    double max = Arrays.stream(places).max().orElse(0);
    boolean whole = Arrays.stream(places).allMatch(place -> place == Math.rint(place));
    Axis axis =
        min > 0 && max >= LOG_FROM_RATIO * min
            ? Axis.log(title)
            : whole ? Axis.whole(title) : Axis.linear(title);
    return axis.inColumn("value");
  }

  boolean hasNames() {
    return axis.kind() == Axis.Kind.CATEGORY;
  }
}
