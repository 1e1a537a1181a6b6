package org.flowtruth.analysis.slowdown;

import java.util.List;

/** The flows of over {@code aboveBytes} and up to {@code toBytes}. */
public record SizeBin(String name, double aboveBytes, double toBytes) {
  public static final SizeBin ALL = new SizeBin("all", 0, Double.POSITIVE_INFINITY);

  /** The cuts of Parsimon and m3. */
  public static final List<SizeBin> USUAL =
      List.of(
          new SizeBin("0-10kB", 0, 1e4),
          new SizeBin("10kB-100kB", 1e4, 1e5),
          new SizeBin("100kB-1MB", 1e5, 1e6),
          new SizeBin("over-1MB", 1e6, Double.POSITIVE_INFINITY));

  boolean holds(double bytes) {
    return bytes > aboveBytes && bytes <= toBytes;
  }
}
