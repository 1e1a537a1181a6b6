package org.flowtruth.cli.shared;

/** The exit statuses that scripts rely on. */
public final class ExitCode {
  public static final int DONE = 0;
  public static final int RUN_FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int ABOVE_THRESHOLD = 3;

  private ExitCode() {}
}
