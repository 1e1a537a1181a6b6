package org.flowtruth.report.figure;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.flowtruth.report.draw.Page;
import org.flowtruth.report.draw.Typeface;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;

/**
 * Draws a network in a box. Each link is two arrows that meet in its middle, one for each
 * direction: darker with its utilisation, and wider with its capacity.
 */
final class NetworkMap {
  static final Color HIGHLIGHT = new Color(0xFFE08A);
  static final Page.Pen OUTLINE = new Page.Pen(new Color(0x555555), 0.25);

  private static final Color CASING = new Color(0x7A4A00);
  private static final double MOST_STRETCH = 1.8;
  private static final int MOST_NAMED_NODES = 16;
  private static final int MOST_CHANNELS = 4000;

  private final Network network;
  private final List<String> path;
  private final NodeLayout layout;
  private final int[] channels;
  private final DoubleSummaryStatistics xRange;
  private final DoubleSummaryStatistics yRange;
  private final DoubleSummaryStatistics capacities;

  NetworkMap(Scenario scenario, int flow) {
    network = scenario.network();
    layout = new NodeLayout(scenario, flow);
    path = scenario.path(flow);
    channels =
        IntStream.range(0, network.channelCount())
            .filter(c -> layout.indexOf(network.from(c)) >= 0 && layout.indexOf(network.to(c)) >= 0)
            .limit(MOST_CHANNELS)
            .toArray();
    xRange = Arrays.stream(layout.x()).summaryStatistics();
    yRange = Arrays.stream(layout.y()).summaryStatistics();
    capacities = Arrays.stream(channels).mapToDouble(network::capacityBps).summaryStatistics();
  }

  /** The channels that are drawn. */
  int[] channels() {
    return channels;
  }

  /** The height that suits a width. */
  double height(double width) {
    double aspect = (yRange.getMax() - yRange.getMin()) / (xRange.getMax() - xRange.getMin());
    return Math.max(40, Math.min(0.72 * width, aspect * (width - 2 * inset()) + 2 * inset()));
  }

  /** From white to dark blue, so that grey print keeps the order. */
  static Color shade(double utilization) {
    double share = Math.min(1, utilization);
    return new Color(
        (int) (255 - 247 * share), (int) (255 - 207 * share), (int) (255 - 148 * share));
  }

  void draw(Page page, Rectangle2D box, double[] utilizations) {
    double hop =
        Arrays.stream(channels)
            .mapToDouble(c -> place(box, network.from(c)).distance(place(box, network.to(c))))
            .average()
            .orElseThrow();
    double widest = Math.max(1.6, Math.min(5, hop / 5));
    highlight(page, box, widest + 4);
    for (int channel : channels) {
      double ratio = Math.log(capacities.getMax() / capacities.getMin());
      double share =
          ratio == 0 ? 1 : Math.log(network.capacityBps(channel) / capacities.getMin()) / ratio;
      Shape arrow =
          arrow(
              place(box, network.from(channel)),
              place(box, network.to(channel)),
              widest * (0.55 + 0.45 * share));
      page.stamp(arrow, shade(utilizations[channel]), OUTLINE, 0, 0);
    }
    double[] centres = new double[2 * layout.nodes().size()];
    for (int i = 0; i < centres.length; i += 2) {
      centres[i] = place(box, layout.nodes().get(i / 2)).getX();
      centres[i + 1] = place(box, layout.nodes().get(i / 2)).getY();
    }
    double radius = 0.55 * widest;
    page.stamp(
        new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius),
        Color.GRAY,
        OUTLINE,
        centres);
    for (int end : new int[] {0, path.size() - 1}) {
      if (layout.indexOf(path.get(end)) >= 0) {
        markEnd(page, place(box, path.get(end)), end == 0);
      }
    }
    if (layout.nodes().size() <= MOST_NAMED_NODES) {
      names(page, box, widest);
    }
  }

  static void markEnd(Page page, Point2D at, boolean source) {
    Shape shape =
        source ? new Ellipse2D.Double(-3, -3, 6, 6) : new Rectangle2D.Double(-2.7, -2.7, 5.4, 5.4);
    page.stamp(shape, HIGHLIGHT, new Page.Pen(Color.BLACK, 0.9), at.getX(), at.getY());
  }

  private void highlight(Page page, Rectangle2D box, double width) {
    Path2D line = new Path2D.Double();
    for (String node : path.stream().takeWhile(node -> layout.indexOf(node) >= 0).toList()) {
      Point2D at = place(box, node);
      if (line.getCurrentPoint() == null) {
        line.moveTo(at.getX(), at.getY());
      } else {
        line.lineTo(at.getX(), at.getY());
      }
    }
    highlight(page, line, width);
  }

  static void highlight(Page page, Shape line, double width) {
    page.stroke(line, new Page.Pen(CASING, width + 1));
    page.stroke(line, new Page.Pen(HIGHLIGHT, width));
  }

  private double inset() {
    return layout.nodes().size() <= MOST_NAMED_NODES ? 16 : 5;
  }

  /** Fills the box, but stretches one side only a little more than the other. */
  private Point2D place(Rectangle2D box, String node) {
    double across = (box.getWidth() - 2 * inset()) / (xRange.getMax() - xRange.getMin());
    double down = (box.getHeight() - 2 * inset()) / (yRange.getMax() - yRange.getMin());
    int i = layout.indexOf(node);
    double x = layout.x()[i] - (xRange.getMin() + xRange.getMax()) / 2;
    double y = layout.y()[i] - (yRange.getMin() + yRange.getMax()) / 2;
    return new Point2D.Double(
        box.getCenterX() + x * Math.min(across, MOST_STRETCH * down),
        box.getCenterY() + y * Math.min(down, across));
  }

  private static Shape arrow(Point2D from, Point2D to, double width) {
    double length = from.distance(to) / 2;
    double neck = Math.max(0, length - 0.9 * width);
    Path2D arrow = new Path2D.Double();
    arrow.moveTo(0, -width / 2);
    arrow.lineTo(neck, -width / 2);
    arrow.lineTo(length, 0);
    arrow.lineTo(neck, width / 2);
    arrow.lineTo(0, width / 2);
    arrow.closePath();
    AffineTransform move = AffineTransform.getTranslateInstance(from.getX(), from.getY());
    move.rotate(to.getX() - from.getX(), to.getY() - from.getY());
    return move.createTransformedShape(arrow);
  }

  /** Names each node beside which there is a spot that no link or other name takes. */
  private void names(Page page, Rectangle2D box, double linkWidth) {
    List<Rectangle2D> taken = new ArrayList<>();
    double height = Page.SMALL * Typeface.LEADING;
    for (String node : layout.nodes()) {
      List<String> name = Typeface.wrap(node, Page.SMALL, 44, 1);
      double width = Typeface.width(name, Page.SMALL);
      Point2D at = place(box, node);
      double gap = linkWidth / 2 + 4;
      for (int side : new int[] {6, 2, 4, 0, 5, 7, 3, 1}) {
        double dx = StrictMath.cos(side * Math.PI / 4);
        double dy = StrictMath.sin(side * Math.PI / 4);
        double x = at.getX() + dx * (gap + width / 2) - width / 2;
        Rectangle2D spot =
            new Rectangle2D.Double(
                Math.max(box.getX(), Math.min(box.getMaxX() - width, x)),
                at.getY() + dy * (gap + height / 2) - height / 2,
                width,
                height);
        if (spot.getY() >= box.getY()
            && spot.getMaxY() <= box.getMaxY()
            && taken.stream().noneMatch(spot::intersects)
            && isClear(spot, box, linkWidth / 2 + 1)) {
          page.text(name, spot.getX(), spot.getY(), Page.SMALL, 0);
          taken.add(spot);
          break;
        }
      }
    }
  }

  private boolean isClear(Rectangle2D spot, Rectangle2D box, double margin) {
    Rectangle2D wide =
        new Rectangle2D.Double(
            spot.getX() - margin,
            spot.getY() - margin,
            spot.getWidth() + 2 * margin,
            spot.getHeight() + 2 * margin);
    for (int channel : channels) {
      Point2D a = place(box, network.from(channel));
      Point2D b = place(box, network.to(channel));
      if (wide.intersectsLine(a.getX(), a.getY(), b.getX(), b.getY())) {
        return false;
      }
    }
    return true;
  }
}
