package org.flowtruth.report.draw;

import java.awt.Color;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Gives each engine its look. Ours have solid markers, fixed by name. Any other name, a parameter
 * variant included, gets an open or half-filled marker from its hash, and so the same in every
 * study, unless another name in the same study has taken it or a colour near it. The colours are
 * from Okabe and Ito's and Paul Tol's sets for colour-blind readers.
 */
public final class Styles {
  private static final Style TRUTH = solid(0x000000, Marker.HOURGLASS, 0);
  private static final Map<String, Style> OURS =
      Map.ofEntries(
          Map.entry("ns3", TRUTH),
          Map.entry("ns-3", TRUTH),
          Map.entry("truth", TRUTH),
          Map.entry("maxmin", solid(0xE69F00, Marker.SQUARE, 2)),
          Map.entry("lv08", solid(0x56B4E9, Marker.CIRCLE, 1)),
          Map.entry("lv08-cross", solid(0x332288, Marker.UP, 0)),
          Map.entry("reno-utility", solid(0xCC79A7, Marker.DOWN, 3)),
          Map.entry("vegas-utility", solid(0x882255, Marker.LEFT, 4)),
          Map.entry("approx-sim", solid(0x999933, Marker.PLUS, 3)),
          Map.entry("mm1k", solid(0x777777, Marker.RIGHT, 2)),
          Map.entry("aimd", solid(0x009E73, Marker.CROSS, 4)),
          Map.entry("fluid", solid(0x0072B2, Marker.STAR, 1)),
          Map.entry("roundtrip", solid(0xD55E00, Marker.DIAMOND, 0)),
          Map.entry("transfers", solid(0xEE3377, Marker.PENTAGON, 3)),
          Map.entry("lean", solid(0x664411, Marker.HEXAGRAM, 2)));

  private static final List<Marker> OTHER_MARKERS =
      List.copyOf(EnumSet.range(Marker.CIRCLE, Marker.RIGHT));
  private static final List<Style.Fill> OTHER_FILLS =
      List.of(Style.Fill.OPEN, Style.Fill.LEFT_HALF, Style.Fill.LOWER_HALF);
  private static final int SLOTS = OTHER_MARKERS.size() * OTHER_FILLS.size();

  private final Map<String, Style> styles = new HashMap<>(OURS);
  private final Look look;

  /** The looks of engines that appear together. */
  public Styles(Collection<String> names) {
    this(names, "truth", Look.DEFAULT);
  }

  private Styles(Styles others, Look look) {
    this.look = look;
    styles.putAll(others.styles);
  }

  /** The truth is black, whichever engine it is. */
  public Styles(Collection<String> names, String truth, Look look) {
    this.look = look;
    styles.put(truth, TRUTH);
    Palette palette =
        new Palette(
            Stream.concat(Stream.of(truth), names.stream())
                .filter(name -> styles.containsKey(name) || look.colors().containsKey(name))
                .map(name -> of(name).color())
                .toList());
    BitSet taken = new BitSet();
    for (String name : new TreeSet<>(names)) {
      if (styles.containsKey(name)) {
        continue;
      }
      if (taken.cardinality() == SLOTS) {
        taken.clear();
      }
      int slot = slotOf(name);
      while (taken.get(slot)) {
        slot = (slot + 1) % SLOTS;
      }
      taken.set(slot);
      styles.put(name, other(slot, palette));
    }
  }

  public Style of(String name) {
    Style style =
        styles.containsKey(name) ? styles.get(name) : other(slotOf(name), new Palette(List.of()));
    return style.withColor(look.colors().getOrDefault(name, style.color()));
  }

  public Look look() {
    return look;
  }

  Styles with(Look other) {
    return new Styles(this, other);
  }

  static boolean isTruth(Style style) {
    return style.marker() == TRUTH.marker();
  }

  private static int slotOf(String name) {
    return Math.floorMod(name.hashCode(), SLOTS);
  }

  private static Style other(int slot, Palette palette) {
    return new Style(
        palette.take(slot),
        OTHER_MARKERS.get(slot % OTHER_MARKERS.size()),
        OTHER_FILLS.get(slot / OTHER_MARKERS.size()),
        1 + slot % 4);
  }

  private static Style solid(int rgb, Marker marker, int dash) {
    return new Style(new Color(rgb), marker, Style.Fill.SOLID, dash);
  }
}
