package org.flowtruth.ns3.install;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.flowtruth.engine.RunException;
import org.flowtruth.format.Sha256;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.protocol.Ns3Protocol;

/** The worker program for one ns-3: its identity, and its build in the user's cache. */
public final class Ns3Worker {

  // Stands for the worker's answers, not its source, so that an edit does not orphan stored runs.
  private static final String ANSWERS = "578633164d9db09f";

  // A file lock keeps other processes out, but not other threads.
  private static final Object BUILD_LOCK = new Object();

  private final Ns3Settings settings;
  private final Ns3Installation ns3;
  private final WorkerRecipe recipe;
  private final String identity;

  private Ns3Worker(Ns3Settings settings) {
    this.settings = settings;
    ns3 = Ns3Installation.find(settings.prefix());
    recipe = new WorkerRecipe(ns3, new WorkerSource());
    identity =
        "ns-" + ns3.exactVersion() + " worker-" + ANSWERS + " protocol-" + Ns3Protocol.VERSION;
  }

  /** Finds ns-3, and builds and starts nothing; throws {@link RunException} if there is none. */
  public static Ns3Worker locate(Ns3Settings settings) {
    return new Ns3Worker(settings);
  }

  /** With the scenario and the seed, all that determines a run's outcome. */
  public String identity() {
    return identity;
  }

  /** Such as {@code 3.37}. */
  public String ns3Version() {
    return ns3.version();
  }

  /** The program, built first if the cache lacks it; throws {@link RunException} if that fails. */
  public Path binary() {
    Path binary = cachedBinary();
    if (!Files.exists(binary)) {
      synchronized (BUILD_LOCK) {
        try {
          buildOnce(binary);
        } catch (IOException e) {
          throw new RunException(
              "cannot build the ns-3 worker in "
                  + settings.cacheDirectory()
                  + " ("
                  + e.getMessage()
                  + "); set FLOWTRUTH_CACHE to a directory that you can write",
              e);
        }
      }
    }
    return binary;
  }

  /**
   * The command that turns a file of {@link Ns3Protocol#request} into one for {@link
   * Ns3Protocol#parse}, which appears whole or not at all. It opens no socket.
   */
  public List<String> fileCommand(Path request, Path result) {
    return List.of(fileBinary().toString(), "--file", request.toString(), result.toString());
  }

  /** The program for {@link #fileCommand}; that of a tuned ns-3 needs no library beside it. */
  public Path fileBinary() {
    Path standalone = binary().resolveSibling(WorkerRecipe.STANDALONE);
    return Files.exists(standalone) ? standalone : binary();
  }

  public Path cachedBinary() {
    String key = Sha256.shortHex(identity + recipe.key());
    return settings
        .cacheDirectory()
        .toAbsolutePath()
        .resolve("workers/" + key + "/" + WorkerRecipe.PROGRAM);
  }

  private void buildOnce(Path binary) throws IOException {
    Path directory = Files.createDirectories(binary.resolveSibling(".").normalize());
    try (FileChannel lock =
        FileChannel.open(
            directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      if (lock.tryLock() == null) {
        settings.notices().accept("waiting for another flowtruth to build the ns-3 worker");
        lock.lock();
      }
      if (!Files.exists(binary)) {
        settings.notices().accept("building the worker for ns-" + ns3.version() + ", once");
        // Its own directory, as the compiler of a build that was killed may still be writing.
        Path scratch = Files.createTempDirectory(directory, "build");
        try {
          recipe.build(scratch);
          if (Files.exists(scratch.resolve(WorkerRecipe.STANDALONE))) {
            publish(scratch.resolve(WorkerRecipe.STANDALONE), directory);
          } else if (ns3.isTuned()) {
            settings
                .notices()
                .accept(
                    "the static C and C++ libraries are missing, so a cluster's nodes need the shared ones, and ZeroMQ's");
          }
          publish(scratch.resolve(WorkerRecipe.PROGRAM), directory);
        } finally {
          PathUtils.deleteDirectory(scratch);
        }
      }
    }
  }

  /** Moves a file into a directory, where it appears whole or not at all. */
  public static void publish(Path file, Path directory) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
      channel.force(true);
    }
    Files.move(file, directory.resolve(file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
  }
}
