package org.flowtruth.cli.study;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.flowtruth.cli.shared.TerminalProgress;
import org.flowtruth.engine.RunException;
import org.flowtruth.truth.slurm.SlurmExecutor;

/** While it is open, Ctrl-C offers to cancel a study's Slurm jobs. */
final class CancelOffer implements AutoCloseable {
  private static final long ANSWER_SECONDS = 60;

  private final Thread hook;

  private final SlurmExecutor slurm;
  private final TerminalProgress progress;

  CancelOffer(SlurmExecutor slurm, TerminalProgress progress, PrintWriter err) {
    this.slurm = slurm;
    this.progress = progress;
    hook =
        new Thread(
            () -> {
              progress.silence();
              try {
                offer(slurm, err);
              } catch (RunException e) {
                err.println(
                    "flowtruth: " + e.getMessage() + "; see squeue --me for jobs that are left");
              }
              err.flush();
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private static void offer(SlurmExecutor slurm, PrintWriter err) {
    List<String> jobs = slurm.leave();
    if (jobs.isEmpty()) {
      return;
    }
    String ids = String.join(" ", jobs);
    if (TerminalProgress.isTerminal(0)
        && agrees("Cancel this study's Slurm jobs (" + ids + ")?", err)) {
      slurm.cancel(jobs);
      err.println("slurm: cancelled; the same command goes on from the finished runs");
    } else {
      err.println("slurm: the jobs go on, and the same command takes them up again");
      err.println("slurm: to cancel them, run: scancel " + ids);
    }
  }

  /** No, unless the user says yes in time: the signal may come from a logout. */
  private static boolean agrees(String question, PrintWriter err) {
    err.print("\n" + question + " [y/N] ");
    err.flush();
    return CompletableFuture.supplyAsync(CancelOffer::readLine)
        .completeOnTimeout("", ANSWER_SECONDS, TimeUnit.SECONDS)
        .join()
        .matches("(?i)\\s*y(es)?\\s*");
  }

  private static String readLine() {
    try {
      return Objects.requireNonNullElse(
          new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine(),
          "");
    } catch (IOException e) {
      return "";
    }
  }

  private void nameJobsLeft() {
    try {
      List<String> jobs = slurm.jobsLeft();
      if (!jobs.isEmpty()) {
        progress.note(
            "slurm: some jobs go on; to cancel them, run: scancel " + String.join(" ", jobs));
      }
    } catch (RunException e) {
      progress.note("slurm: see squeue --me for jobs that are left");
    }
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
      nameJobsLeft();
    } catch (IllegalStateException e) {
      // The offer is under way, and the command must not talk over it.
      while (hook.getState() != Thread.State.TERMINATED) {
        LockSupport.parkNanos(100_000_000);
      }
    }
  }
}
