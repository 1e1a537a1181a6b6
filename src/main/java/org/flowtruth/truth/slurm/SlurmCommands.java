package org.flowtruth.truth.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.flowtruth.engine.RunException;
import org.flowtruth.scenario.InputException;

/** Runs Slurm's own commands, with a time limit and never through a shell. */
interface SlurmCommands {
  long COMMAND_SECONDS = 180;

  /** How a command ended, with all that it printed. */
  record Answer(boolean ok, String text) {}

  Answer run(List<String> command);

  /** Makes every command look at one cluster, and see all of the user's jobs there. */
  static void prepare(Map<String, String> environment) {
    // The first two would hide tasks, which would then be taken for lost.
    environment.keySet().removeIf(key -> key.matches("(SQUEUE|SCANCEL|NS)_.*|SBATCH_WAIT"));
    String own = environment.getOrDefault("SBATCH_CLUSTERS", "");
    String cluster = own.isEmpty() ? environment.getOrDefault("SLURM_CLUSTERS", "") : own;
    if (cluster.contains(",") || cluster.equalsIgnoreCase("all")) {
      throw new InputException(
          own.isEmpty() ? "SLURM_CLUSTERS" : "SBATCH_CLUSTERS",
          "a study follows its jobs on one cluster, not on \"" + cluster + "\"",
          "name one");
    }
    if (!cluster.isEmpty()) {
      environment.put("SLURM_CLUSTERS", cluster);
    }
  }

  static Answer execute(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    prepare(builder.environment());
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new RunException(
          "cannot run " + command.get(0) + "; use --executor slurm on a cluster's login node", e);
    }
    CompletableFuture<Void> deadline =
        CompletableFuture.runAsync(
            () -> process.toHandle().destroyForcibly(),
            CompletableFuture.delayedExecutor(COMMAND_SECONDS, TimeUnit.SECONDS));
    try (InputStream in = process.getInputStream()) {
      process.getOutputStream().close();
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
      boolean ok = process.waitFor() == 0;
      return new Answer(ok, !ok && deadline.isDone() ? "timed out. " + text : text);
    } catch (IOException e) {
      return new Answer(false, String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunException("interrupted while " + command.get(0) + " ran", e);
    } finally {
      deadline.cancel(false);
      process.destroyForcibly();
    }
  }
}
