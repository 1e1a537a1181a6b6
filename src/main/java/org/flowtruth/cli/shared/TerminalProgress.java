package org.flowtruth.cli.shared;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressState;
import org.flowtruth.format.Phrases;
import org.flowtruth.task.Progress;
import org.jspecify.annotations.Nullable;

/** A progress bar with the time left, on standard error. Without a terminal, only the notes. */
public final class TerminalProgress implements Progress, AutoCloseable {
  private static final long STEPS = 1_000_000;
  private static final int WIDTH = 24;
  private static final int REDRAW_MILLIS = 500;
  private static final String ERASE_LINE = "\r\u001b[K";

  private final PrintWriter err;
  private final boolean visible;
  private @Nullable ProgressBar bar;
  private volatile boolean silent;
  private double total;
  private double done;

  public TerminalProgress(PrintWriter err) {
    this(err, isTerminal(2) && !"dumb".equals(System.getenv("TERM")));
  }

  TerminalProgress(PrintWriter err, boolean visible) {
    this.err = err;
    this.visible = visible;
  }

  /** Java's own console is missing as soon as standard output is redirected. */
  public static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public synchronized void begin(String stage, double work) {
    clear();
    total = work;
    done = 0;
    if (visible && !silent) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(stage)
              .setInitialMax(STEPS)
              .setUpdateIntervalMillis(REDRAW_MILLIS)
              .continuousUpdate()
              .setRenderer((state, width) -> render(state))
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, 80))
              .build();
    }
  }

  @Override
  public synchronized void advance(double work, String detail) {
    done += work;
    if (bar != null) {
      bar.stepTo(Math.min(STEPS, Math.round(STEPS * done / total))).setExtraMessage(detail);
    }
  }

  @Override
  public void note(String message) {
    if (!silent) {
      err.println(visible ? ERASE_LINE + message : message);
      err.flush();
    }
  }

  private void draw(String line) {
    err.print(ERASE_LINE + line);
    err.flush();
  }

  private static String render(ProgressState state) {
    return render(
        state.getTaskName(),
        state.getNormalizedProgress(),
        state.getExtraMessage(),
        state.getTotalElapsed().toMillis() / 1e3);
  }

  static String render(String stage, double share, String detail, double elapsedSeconds) {
    int filled = (int) (WIDTH * share);
    String left =
        share > 0 && share < 1
            ? ", " + Phrases.duration(Math.ceil(elapsedSeconds * (1 - share) / share)) + " left"
            : "";
    return String.format(
        Locale.ROOT,
        "%s [%s%s] %d%% %s%s",
        stage,
        "#".repeat(filled),
        "-".repeat(WIDTH - filled),
        (int) (100 * share),
        detail,
        left);
  }

  /** Leaves the terminal to someone else, for good. */
  public synchronized void silence() {
    silent = true;
    clear();
  }

  /** Takes the bar off the screen. */
  public synchronized void clear() {
    if (bar != null) {
      bar.close();
      bar = null;
      draw("");
    }
  }

  @Override
  public void close() {
    clear();
  }
}
