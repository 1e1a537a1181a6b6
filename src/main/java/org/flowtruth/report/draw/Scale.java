package org.flowtruth.report.draw;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** An axis fitted to its data: where a value lies, and which round values to label. */
public final class Scale {
  private static final double PADDING = 0.035;
  private static final int[] ROUND_STEPS = {1, 2, 5};

  private final Axis axis;
  private final double low;
  private final double high;

  /** A labelled value, and where it lies from 0 to 1. */
  public record Tick(double share, String label) {}

  public Scale(Axis axis, DoubleStream data) {
    this.axis = axis;
    DoubleSummaryStatistics range =
        Stream.of(
                data,
                axis.covered().stream().mapToDouble(value -> value),
                DoubleStream.of(axis.min(), axis.max()))
            .flatMapToDouble(values -> values)
            .filter(axis::shows)
            .map(this::spaced)
            .summaryStatistics();
    double min = range.getCount() == 0 ? 0 : range.getMin();
    double max = range.getCount() == 0 ? 1 : range.getMax();
    double size = Math.max(Math.abs(min), Math.abs(max));
    double[] ends;
    if (axis.kind() == Axis.Kind.CATEGORY) {
      ends = new double[] {-0.5, Math.max(1, axis.categories().size()) - 0.5};
    } else if (axis.kind() == Axis.Kind.LOG) {
      double padding = Math.max(PADDING * (max - min), (0.75 - (max - min)) / 2);
      ends = new double[] {min - padding, max + padding};
    } else if (size < 1e-12) {
      ends = new double[] {-PADDING, 1 + PADDING};
    } else {
      double padding = max - min > 1e-9 * size ? PADDING * (max - min) : size / 2;
      ends = new double[] {min - padding, max + padding};
    }
    low = Double.isFinite(axis.min()) ? spaced(axis.min()) : ends[0];
    high = Double.isFinite(axis.max()) ? spaced(axis.max()) : ends[1];
  }

  /** The value at a share of the way from the low end to the high one. */
  double value(double share) {
    double spaced = low + share * (high - low);
    return axis.kind() == Axis.Kind.LOG ? StrictMath.pow(10, spaced) : spaced;
  }

  private double spaced(double value) {
    return axis.kind() == Axis.Kind.LOG ? StrictMath.log10(value) : value;
  }

  /** Where a value lies, from 0 to 1. */
  public double share(double value) {
    return (spaced(value) - low) / (high - low);
  }

  /** The ticks of a level axis of numbers. */
  public List<Tick> levelTicks(double length) {
    double least = axis.kind() == Axis.Kind.LOG ? 0 : 24;
    return ticks(length, label -> Math.max(least, Typeface.width(label, Page.SMALL) + 5));
  }

  /**
   * The densest round ticks whose labels keep apart.
   *
   * @param length of the axis
   * @param room the length that a label needs along the axis, with the gap to the next
   */
  List<Tick> ticks(double length, ToDoubleFunction<String> room) {
    for (int coarseness = 0; ; coarseness++) {
      List<Tick> ticks =
          switch (axis.kind()) {
            case CATEGORY -> categoryTicks(coarseness + 1);
            case LOG -> logTicks(coarseness);
            case LINEAR, WHOLE -> linearTicks(coarseness);
          };
      boolean apart = true;
      for (int i = 1; i < ticks.size() && apart; i++) {
        Tick before = ticks.get(i - 1);
        Tick tick = ticks.get(i);
        apart =
            2 * length * (tick.share() - before.share())
                >= room.applyAsDouble(tick.label()) + room.applyAsDouble(before.label());
      }
      if (apart) {
        return ticks;
      }
    }
  }

  private List<Tick> categoryTicks(int stride) {
    List<Tick> ticks = new ArrayList<>();
    for (int i = 0; i < axis.categories().size(); i += stride) {
      ticks.add(new Tick(share(i), axis.categories().get(i)));
    }
    return ticks;
  }

  private List<Tick> linearTicks(int coarseness) {
    int finest = (int) Math.floor(StrictMath.log10((high - low) / 12));
    int exponent = (axis.kind() == Axis.Kind.WHOLE ? Math.max(0, finest) : finest) + coarseness / 3;
    BigDecimal step = BigDecimal.valueOf(ROUND_STEPS[coarseness % 3], -exponent);
    double size = Math.max(Math.abs(low), Math.abs(high));
    List<Tick> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(low / step.doubleValue()); i * step.doubleValue() <= high; i++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(i));
      ticks.add(new Tick(share(value.doubleValue()), label(value, size >= 1e6 || size < 1e-3)));
    }
    return ticks;
  }

  /** First 1, 2 and 5 in each decade, then 1 and 3, then every decade, every second, and so on. */
  private List<Tick> logTicks(int coarseness) {
    int[] digits =
        coarseness == 0 ? ROUND_STEPS : coarseness == 1 ? new int[] {1, 3} : new int[] {1};
    List<Tick> ticks = new ArrayList<>();
    for (int exponent = (int) Math.floor(low); exponent <= high; exponent++) {
      for (int digit : digits) {
        BigDecimal value = BigDecimal.valueOf(digit, -exponent);
        double share = share(value.doubleValue());
        if (share >= 0 && share <= 1 && exponent % Math.max(1, coarseness - 1) == 0) {
          ticks.add(new Tick(share, label(value, high >= 6 || low <= -5)));
        }
      }
    }
    return ticks;
  }

  /** Where the unlabelled ticks of a logarithmic axis lie. */
  double[] minorShares() {
    DoubleStream.Builder shares = DoubleStream.builder();
    if (axis.kind() == Axis.Kind.LOG && high - low < 8) {
      for (int exponent = (int) Math.floor(low); exponent <= high; exponent++) {
        for (int digit = 1; digit < 10; digit++) {
          shares.add(share(BigDecimal.valueOf(digit, -exponent).doubleValue()));
        }
      }
    }
    return shares.build().filter(share -> share >= 0 && share <= 1).toArray();
  }

  private static String label(BigDecimal value, boolean scientific) {
    if (value.signum() == 0) {
      return "0";
    }
    BigDecimal bare = value.stripTrailingZeros();
    int exponent = bare.precision() - bare.scale() - 1;
    String text =
        scientific
            ? bare.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent
            : value.toPlainString();
    return text.replace('-', '−');
  }
}
