package org.flowtruth.report.draw;

/** The kinds of file that a figure is written as. */
public enum ImageFormat {
  PDF,
  SVG,
  PNG,
  CSV
}
