package org.flowtruth.ns3.process;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.flowtruth.engine.RunException;

/** One worker process, which forks for each run, and the end of what it has printed. */
final class WorkerProcess {
  private static final int MOST_KEPT_CHARS = 4000;
  private static final long EXIT_WAIT_SECONDS = 5;
  // Linux sends a worker its death signal when the thread that started it ends, so one thread
  // that lives as long as the JVM starts them all.
  private static final ExecutorService LAUNCHER =
      Executors.newSingleThreadExecutor(task -> daemon(task, "ns3-launcher"));

  private final Process process;
  private final StringBuilder output = new StringBuilder();
  private final CompletableFuture<Boolean> drained = new CompletableFuture<>();

  private WorkerProcess(Process process) {
    this.process = process;
  }

  static WorkerProcess start(Path binary) {
    try {
      WorkerProcess worker =
          new WorkerProcess(CompletableFuture.supplyAsync(() -> launch(binary), LAUNCHER).join());
      daemon(worker::drain, "ns3-stderr").start();
      return worker;
    } catch (CompletionException e) {
      throw e.getCause() instanceof RunException cause ? cause : e;
    }
  }

  private static Process launch(Path binary) {
    ProcessBuilder builder = new ProcessBuilder(binary.toString(), "--serve");
    builder.environment().keySet().removeIf(name -> name.startsWith("NS_"));
    try {
      return builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    } catch (IOException e) {
      throw new RunException(
          "cannot start the ns-3 worker ("
              + e.getMessage()
              + "); FLOWTRUTH_CACHE must be on a file system that runs programs",
          e);
    }
  }

  private static Thread daemon(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  private void drain() {
    char[] buffer = new char[1024];
    try (Reader in = new InputStreamReader(process.getErrorStream(), StandardCharsets.UTF_8)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        synchronized (output) {
          output.append(buffer, 0, count);
          output.delete(0, Math.max(0, output.length() - MOST_KEPT_CHARS));
        }
      }
      drained.complete(true);
    } catch (IOException e) {
      drained.complete(false);
    }
  }

  /** The token goes down a pipe, since every user can read a command line. */
  void beginRun(String endpoint, String token) {
    synchronized (output) {
      output.setLength(0);
    }
    tell(endpoint + " " + token);
  }

  void endRun() {
    tell("");
  }

  private void tell(String line) {
    try {
      process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      // It has gone, or is as good as gone; whoever waits on it finds it dead.
      kill();
    }
  }

  boolean isAlive() {
    return process.isAlive();
  }

  int exitStatus() {
    return process.exitValue();
  }

  /** Its forked run dies with it. */
  void kill() {
    process.toHandle().destroyForcibly();
    process.onExit().completeOnTimeout(process, EXIT_WAIT_SECONDS, TimeUnit.SECONDS).join();
  }

  /** The end of its standard error in this run; call it after {@link #kill}. */
  String lastWords() {
    drained.completeOnTimeout(false, EXIT_WAIT_SECONDS, TimeUnit.SECONDS).join();
    synchronized (output) {
      return output.toString().strip();
    }
  }
}
