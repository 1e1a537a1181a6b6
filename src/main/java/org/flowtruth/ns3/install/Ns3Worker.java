package org.flowtruth.ns3.install;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowtruth.engine.RunException;
import org.flowtruth.format.Sha256;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.protocol.Ns3Protocol;

/** The worker program for one ns-3: its identity, and its build in the user's cache. */
public final class Ns3Worker {
  private static final String PROGRAM = "flowtruth-ns3";
  // Stands for the worker's answers, not its source, so that an edit does not orphan stored runs.
  private static final String ANSWERS = "578633164d9db09f";
  private static final int MOST_ERROR_LINES = 12;
  // A file lock keeps other processes out, but not other threads.
  private static final Object BUILD_LOCK = new Object();

  private final Ns3Settings settings;
  private final Ns3Installation ns3;
  private final WorkerSource source = new WorkerSource();
  private final String identity;

  private Ns3Worker(Ns3Settings settings) {
    this.settings = settings;
    ns3 = Ns3Installation.find(settings.prefix());
    identity =
        "ns-"
            + ns3.version()
            + "+"
            + ns3.checksum()
            + " worker-"
            + ANSWERS
            + " protocol-"
            + Ns3Protocol.VERSION;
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
    return List.of(binary().toString(), "--file", request.toString(), result.toString());
  }

  public Path cachedBinary() {
    String key = Sha256.shortHex(identity + source.hash() + compileOptions() + linkOptions());
    return settings.cacheDirectory().toAbsolutePath().resolve("workers/" + key + "/" + PROGRAM);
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
          Files.move(compileIn(scratch), binary, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          delete(scratch);
        }
      }
    }
  }

  private Path compileIn(Path scratch) throws IOException {
    source.copyTo(scratch);
    Path output = scratch.resolve(PROGRAM);
    List<String> arguments = new ArrayList<>(compileOptions());
    arguments.add(scratch.resolve(WorkerSource.MAIN_FILE).toString());
    arguments.addAll(List.of("-o", output.toString()));
    arguments.addAll(linkOptions());
    CxxCompiler.Result result = CxxCompiler.find().run(arguments, "");
    if (!result.succeeded()) {
      throw new RunException(
          "the ns-3 worker did not build; flowtruth doctor says what is missing. The compiler"
              + " said:\n"
              + result.output().lines().limit(MOST_ERROR_LINES).collect(Collectors.joining("\n")));
    }
    try (FileChannel file = FileChannel.open(output, StandardOpenOption.READ)) {
      file.force(true);
    }
    return output;
  }

  // No fused multiply-add, so that every processor rounds alike.
  private List<String> compileOptions() {
    return List.of(
        "-std=" + ns3.languageStandard(),
        "-O2",
        "-DNDEBUG",
        "-ffp-contract=off",
        "-I" + ns3.includeDirectory());
  }

  private List<String> linkOptions() {
    List<String> options = new ArrayList<>();
    ns3.libraries().forEach(library -> options.add(library.toString()));
    // The old tag, as LD_LIBRARY_PATH must not swap in an ns-3 that the identity does not name.
    options.add("-Wl,--disable-new-dtags");
    options.addAll(List.of("-Xlinker", "-rpath=" + ns3.libraries().get(0).getParent(), "-lzmq"));
    tcmalloc().ifPresent(file -> options.addAll(List.of("-Wl,--no-as-needed", file.toString())));
    return options;
  }

  public static Optional<Path> tcmalloc() {
    return Ns3Installation.SYSTEM_PREFIXES.stream()
        .flatMap(prefix -> Ns3Installation.libraryDirectories(prefix).stream())
        .map(directory -> directory.resolve("libtcmalloc_minimal.so"))
        .filter(Files::exists)
        .findFirst();
  }

  private static void delete(Path flatDirectory) throws IOException {
    try (Stream<Path> files = Files.list(flatDirectory)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(flatDirectory);
  }
}
