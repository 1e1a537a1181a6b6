package org.flowtruth.report.figure;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.format.Numbers;
import org.flowtruth.report.draw.Figure;
import org.flowtruth.report.draw.Legend;
import org.flowtruth.report.draw.Page;
import org.flowtruth.report.draw.Style;
import org.flowtruth.report.draw.Typeface;
import org.flowtruth.report.draw.Width;
import org.flowtruth.scenario.Network;

/** Link utilisation on each engine, with one flow's path, as in Velho et al.'s Figure 6. */
final class TopologyFigure implements Figure {
  private static final double GAP = 6;
  private static final double MARKER_ROOM = 9;

  /** Of all maps together, so that the figure fits a printed page. */
  private static final double MAPS_HEIGHT = 390;

  private final ScenarioFocus focus;
  private final int flow;
  private final List<View> views;
  private final NetworkMap map;

  private record View(String engine, double goodputBps, double[] utilizations) {}

  private TopologyFigure(ScenarioFocus focus, int flow, List<View> views) {
    this.focus = focus;
    this.flow = flow;
    this.views = views;
    map = new NetworkMap(focus.scenario(), flow);
  }

  /** Empty if no engine has figures for the links. */
  static Optional<Figure> of(ScenarioFocus focus, int flow) {
    List<View> views = new ArrayList<>();
    double[] measured = ScenarioFocus.utilizations(focus.truth().replications());
    views.add(new View(focus.truthName(), focus.truth().goodputBps(flow), measured));
    for (Scoresheet.Row model : focus.models()) {
      Outcome run = model.outcome();
      double goodputBps = run.flows().get(flow).goodputBps();
      views.add(new View(model.label(), goodputBps, ScenarioFocus.utilizations(List.of(run))));
    }
    views.removeIf(view -> view.utilizations().length == 0);
    return views.isEmpty() ? Optional.empty() : Optional.of(new TopologyFigure(focus, flow, views));
  }

  @Override
  public Page draw(Width width) {
    Page page = new Page(width, focus.styles().look());
    double bottom = legend(page);
    int columns = columns(width);
    double cell = (page.width() - 2 * Page.MARGIN - (columns - 1) * GAP) / columns;
    int rows = (views.size() + columns - 1) / columns;
    double height = Math.min(map.height(cell), Math.max(56, Math.min(200, MAPS_HEIGHT / rows)));
    for (int first = 0; first < views.size(); first += columns) {
      List<View> row = views.subList(first, Math.min(views.size(), first + columns));
      double top = bottom + 3;
      for (int i = 0; i < row.size(); i++) {
        bottom =
            Math.max(bottom, title(page, row.get(i), Page.MARGIN + i * (cell + GAP), cell, top));
      }
      for (int i = 0; i < row.size(); i++) {
        Rectangle2D box =
            new Rectangle2D.Double(Page.MARGIN + i * (cell + GAP), bottom, cell, height);
        map.draw(page, box, row.get(i).utilizations());
      }
      bottom += height;
    }
    return page.endAt(page.paragraph(focus.styles().look().note(note()), bottom + 1, Page.SMALL));
  }

  private int columns(Width width) {
    if (width == Width.ONE_COLUMN) {
      return views.size() <= 3 ? 1 : 2;
    }
    return views.size() <= 3 ? views.size() : views.size() == 4 ? 2 : 3;
  }

  private static double legend(Page page) {
    Legend legend = new Legend();
    for (int percent = 0; percent <= 100; percent += 25) {
      double share = percent / 100.0;
      legend.add(
          percent + (percent == 100 ? "% utilised" : "%"),
          at ->
              page.stamp(
                  new Rectangle2D.Double(-9, -2.5, 18, 5),
                  NetworkMap.shade(share),
                  NetworkMap.OUTLINE,
                  at.getX(),
                  at.getY()));
    }
    legend.add(
        "the flow's path",
        at ->
            NetworkMap.highlight(
                page, new Line2D.Double(at.getX() - 9, at.getY(), at.getX() + 9, at.getY()), 5));
    legend.add("its source", at -> NetworkMap.markEnd(page, at, true));
    legend.add("its sink", at -> NetworkMap.markEnd(page, at, false));
    return legend.draw(page, Page.MARGIN);
  }

  private double title(Page page, View view, double left, double cell, double top) {
    List<String> name =
        Typeface.wrap(focus.labelled(view.engine()), Page.TITLE, cell - 2 * MARKER_ROOM, 2);
    double middle = left + cell / 2;
    double markerX = middle - (Typeface.width(name, Page.TITLE) + MARKER_ROOM) / 2;
    double markerY = top + Page.TITLE * Typeface.LEADING / 2;
    focus.styles().of(view.engine()).mark(page, Style.RADIUS, markerX, markerY);
    double bottom = page.text(name, middle, top, Page.TITLE, 0.5);
    String rate = "flow: " + Numbers.rounded(view.goodputBps() / 1e6, 3) + " Mbit/s";
    return page.text(List.of(rate), middle, bottom, Page.SMALL, 0.5);
  }

  private String note() {
    int links = focus.scenario().links().size();
    int drawn = map.channels().length / 2;
    return "Scenario "
        + focus.scenario().name()
        + ", flow "
        + focus.scenario().flows().get(flow).id()
        + ". Each arrow is one direction of a link; wider ones are faster."
        + (drawn == links ? "" : " Of " + links + " links, " + drawn + " near the flow are drawn.")
        + (views.size() > focus.models().size()
            ? ""
            : " Engines without link figures are left out.");
  }

  @Override
  public void writeCsv(Appendable out) {
    CsvWriter csv =
        new CsvWriter(
            out, List.of("engine", "from", "to", "capacity_bps", "utilization", "on_path"));
    Network network = focus.scenario().network();
    int[] route = focus.scenario().route(flow);
    Arrays.sort(route);
    for (View view : views) {
      for (int c : map.channels()) {
        csv.row(
            view.engine(),
            network.from(c),
            network.to(c),
            network.capacityBps(c),
            view.utilizations()[c],
            Arrays.binarySearch(route, c) >= 0);
      }
    }
  }
}
