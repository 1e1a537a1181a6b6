package org.flowtruth.report.draw;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flowtruth.format.CsvWriter;
import org.jspecify.annotations.Nullable;

/** A chart's numbers: a row for each point, with a column for each quantity on an axis. */
final class ChartCsv {
  private ChartCsv() {}

  static void write(List<Panel> panels, Appendable out) {
    Set<String> columns = new LinkedHashSet<>(List.of("panel", "series", "item"));
    for (Panel panel : panels) {
      columns.addAll(List.of(xColumn(panel), panel.y().column()));
      if (panel.curves().stream().anyMatch(curve -> curve.low().length > 0)) {
        columns.addAll(List.of(barColumn(panel) + "_low", barColumn(panel) + "_high"));
      }
    }
    CsvWriter csv = new CsvWriter(out, List.copyOf(columns));
    for (Panel panel : panels) {
      for (Curve curve : panel.curves()) {
        boolean ornament = curve.kind() == Curve.Kind.GUIDE && curve.label().isEmpty();
        for (int i = 0; i < curve.x().length && !ornament; i++) {
          Map<String, @Nullable Object> cells = cells(panel, curve, i);
          List<@Nullable Object> row = new ArrayList<>();
          columns.forEach(column -> row.add(cells.get(column)));
          csv.row(row);
        }
      }
    }
  }

  private static Map<String, @Nullable Object> cells(Panel panel, Curve curve, int i) {
    Map<String, @Nullable Object> cells = new HashMap<>();
    cells.put("panel", panel.title());
    cells.put("series", curve.label().isEmpty() ? curve.engine() : curve.label());
    cells.put("item", curve.items().isEmpty() ? "" : curve.items().get(i));
    cells.put(xColumn(panel), cell(panel.x(), curve.x()[i]));
    cells.put(panel.y().column(), cell(panel.y(), curve.y()[i]));
    if (curve.low().length > 0) {
      cells.put(barColumn(panel) + "_low", CsvWriter.figure(curve.low()[i]));
      cells.put(barColumn(panel) + "_high", CsvWriter.figure(curve.high()[i]));
    }
    return cells;
  }

  private static String xColumn(Panel panel) {
    return panel.x().column() + (panel.x().column().equals(panel.y().column()) ? "_x" : "");
  }

  private static String barColumn(Panel panel) {
    return panel.hasLevelBars() ? xColumn(panel) : panel.y().column();
  }

  private static @Nullable Object cell(Axis axis, double value) {
    return axis.kind() == Axis.Kind.CATEGORY
        ? axis.categories().get((int) Math.round(value))
        : CsvWriter.figure(value);
  }
}
