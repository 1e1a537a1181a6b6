package org.flowtruth.report.draw;

import java.util.Set;

/** The kinds of file that a figure is written as. */
public enum ImageFormat {
  PDF,
  SVG,
  PNG,
  CSV,
  /** A chart as pgfplots source. */
  TEX;

  public static final Set<ImageFormat> USUAL = Set.of(PDF, SVG, PNG, CSV);
}
