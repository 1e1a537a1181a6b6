package org.flowtruth.ns3.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flowtruth.engine.RunException;
import org.flowtruth.format.Directories;
import org.flowtruth.format.Sha256;

/** How the worker is compiled, and linked with one ns-3. */
public record WorkerRecipe(Ns3Installation ns3, WorkerSource source) {
  public static final String PROGRAM = "flowtruth-ns3";
  public static final String OBJECT = "worker.o";
  public static final String PROFILE = "worker.gcda";

  /** For {@code --file} alone: it needs no library on the node that runs it. */
  static final String STANDALONE = "flowtruth-ns3-standalone";

  /** Differs whenever the program would. */
  String key() {
    return Sha256.shortHex(source.hash() + compileOptions() + linkOptions());
  }

  /** No fused multiply-add and no {@code -march}, so that every processor runs and rounds alike. */
  public List<String> compileOptions() {
    List<String> options = new ArrayList<>();
    options.add("-std=" + new Ns3Version(ns3.version()).languageStandard());
    options.addAll(
        List.of("-DNDEBUG", "-ffp-contract=off", "-I" + ns3.prefix().resolve("include")));
    options.addAll(ns3.isTuned() ? List.of("-O3", "-fno-pie", "-w") : List.of("-O2"));
    return options;
  }

  /** Leaves {@link #PROGRAM} in a directory, and if it can, {@link #STANDALONE}. */
  public void build(Path directory) {
    if (!ns3.isTuned() || !compileWithProfile(directory)) {
      require(compile(directory, List.of()));
    }
    List<String> objects = new ArrayList<>(ns3.libraries().stream().map(Path::toString).toList());
    // The linker keeps the first copy of a template's code, and ns-3's own is the trained one.
    objects.add(ns3.isTuned() ? objects.size() : 0, OBJECT);
    require(link(directory, objects));
    if (ns3.isTuned()) {
      // The link above shows that only ZeroMQ's functions are left out, and --file calls none.
      objects.addAll(List.of("-static", "-no-pie", "-s", "-Wl,--unresolved-symbols=ignore-all"));
      objects.addAll(List.of("-pthread", "-o", STANDALONE));
      objects.addAll(staticTcmalloc());
      if (!CxxCompiler.find().runIn(directory, objects).succeeded()) {
        Directories.delete(directory.resolve(STANDALONE));
      }
    }
  }

  // The profile may be of an older worker or compiler. It only guides, and can be done without.
  private boolean compileWithProfile(Path directory) {
    try {
      Path profile = new TunedFiles(ns3.prefix()).workerProfile();
      Files.copy(profile, directory.resolve(PROFILE), StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      return false;
    }
    return compile(directory, List.of("-fprofile-use", "-Wno-coverage-mismatch")).succeeded();
  }

  /** Leaves {@link #OBJECT} in a directory. */
  public CxxCompiler.Result compile(Path directory, List<String> moreOptions) {
    source.copyTo(directory);
    List<String> arguments = new ArrayList<>(compileOptions());
    arguments.addAll(moreOptions);
    arguments.addAll(List.of("-c", WorkerSource.MAIN_FILE, "-o", OBJECT));
    return CxxCompiler.find().runIn(directory, arguments);
  }

  /** Leaves {@link #PROGRAM} in a directory. */
  public CxxCompiler.Result link(Path directory, List<String> inputs) {
    List<String> arguments = new ArrayList<>(inputs);
    arguments.addAll(List.of("-o", PROGRAM));
    arguments.addAll(linkOptions());
    return CxxCompiler.find().runIn(directory, arguments);
  }

  public static void require(CxxCompiler.Result result) {
    if (!result.succeeded()) {
      throw new RunException(
          "the ns-3 worker did not build; flowtruth doctor says what is missing. The compiler"
              + " said:\n"
              + result.excerpt());
    }
  }

  private List<String> linkOptions() {
    List<String> options = new ArrayList<>(List.of("-lzmq"));
    if (ns3.isTuned()) {
      options.addAll(List.of("-no-pie", "-pthread"));
      if (!staticTcmalloc().isEmpty()) {
        options.addAll(staticTcmalloc());
        return options;
      }
    } else {
      // The old tag, as LD_LIBRARY_PATH must not swap in an ns-3 that the identity does not name.
      options.add("-Wl,--disable-new-dtags");
      options.addAll(List.of("-Xlinker", "-rpath=" + ns3.libraries().get(0).getParent()));
    }
    tcmalloc().ifPresent(file -> options.addAll(List.of("-Wl,--no-as-needed", file.toString())));
    return options;
  }

  private static List<String> staticTcmalloc() {
    return systemLibrary("libtcmalloc_minimal.a").map(Path::toString).stream().toList();
  }

  public static Optional<Path> tcmalloc() {
    return systemLibrary("libtcmalloc_minimal.so");
  }

  private static Optional<Path> systemLibrary(String name) {
    return Ns3Installation.SYSTEM_PREFIXES.stream()
        .flatMap(prefix -> Ns3Installation.libraryDirectories(prefix).stream())
        .map(directory -> directory.resolve(name))
        .filter(Files::exists)
        .findFirst();
  }
}
