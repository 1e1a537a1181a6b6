package org.flowtruth.analysis.arrivals;

/** Which of {@code mm1k}'s arrival models describes a trace. */
public enum ArrivalModel {
  POISSON,
  BATCH,
  NEITHER
}
