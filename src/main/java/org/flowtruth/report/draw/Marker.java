package org.flowtruth.report.draw;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;

/** The shapes that tell curves apart without colour. All look about equally large. */
public enum Marker {
  CIRCLE,
  SQUARE,
  UP,
  DIAMOND,
  DOWN,
  PLUS,
  CROSS,
  STAR,
  LEFT,
  RIGHT,
  PENTAGON,
  HEXAGRAM,
  /** The ground truth's alone. */
  HOURGLASS;

  /** The outline around the origin. */
  Shape shape(double radius) {
    return switch (this) {
      case CIRCLE -> new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
      case SQUARE -> corners(4, 45, 1.25 * radius);
      case UP -> corners(3, 0, 1.35 * radius);
      case DIAMOND -> corners(4, 0, 1.3 * radius);
      case DOWN -> corners(3, 180, 1.35 * radius);
      case PLUS -> arms(0, radius);
      case CROSS -> arms(45, radius);
      case STAR -> corners(10, 0, 1.5 * radius, 0.62 * radius);
      case LEFT -> corners(3, 270, 1.35 * radius);
      case RIGHT -> corners(3, 90, 1.35 * radius);
      case PENTAGON -> corners(5, 0, 1.15 * radius);
      case HEXAGRAM -> corners(12, 0, 1.4 * radius, 0.8 * radius);
      case HOURGLASS -> polygon(new double[] {-40, 40, 220, 140}, 1.35 * radius);
    };
  }

  private static Shape corners(int count, double firstDegrees, double... radii) {
    double[] degrees = new double[count];
    for (int i = 0; i < count; i++) {
      degrees[i] = firstDegrees + 360.0 * i / count;
    }
    return polygon(degrees, radii);
  }

  private static Shape arms(double firstDegrees, double radius) {
    double[] degrees = new double[12];
    for (int arm = 0; arm < 4; arm++) {
      degrees[3 * arm] = firstDegrees + 90 * arm - 13;
      degrees[3 * arm + 1] = firstDegrees + 90 * arm + 13;
      degrees[3 * arm + 2] = firstDegrees + 90 * arm + 45;
    }
    return polygon(degrees, 1.3 * radius, 1.3 * radius, 0.41 * radius);
  }

  /** Corners at angles clockwise from the top, taking the radii in turn. */
  private static Shape polygon(double[] degrees, double... radii) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < degrees.length; i++) {
      double x = radii[i % radii.length] * StrictMath.sin(Math.toRadians(degrees[i]));
      double y = -radii[i % radii.length] * StrictMath.cos(Math.toRadians(degrees[i]));
      if (i == 0) {
        path.moveTo(x, y);
      } else {
        path.lineTo(x, y);
      }
    }
    path.closePath();
    return path;
  }
}
