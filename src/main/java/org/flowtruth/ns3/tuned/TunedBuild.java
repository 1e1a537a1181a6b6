package org.flowtruth.ns3.tuned;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.commons.io.file.PathUtils;
import org.flowtruth.engine.RunException;
import org.flowtruth.format.Directories;
import org.flowtruth.format.TextFiles;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.install.CxxCompiler;
import org.flowtruth.ns3.install.Ns3Installation;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.ns3.install.TunedFiles;
import org.flowtruth.ns3.install.WorkerRecipe;
import org.flowtruth.ns3.install.WorkerSource;
import org.flowtruth.ns3.tuned.Bundles.Bundle;
import org.flowtruth.task.InOrder;
import org.flowtruth.task.Progress;

/**
 * Compiles ns-3 with counters, trains it under the worker, and compiles it again into one object.
 * The worker stays out of that object, so a new worker costs a compile of its own file and a link.
 */
public final class TunedBuild {
  private static final int STAGES = 5;
  // The worker leaves by _exit, which would lose the counts.
  private static final String SAVE_COUNTS =
      """
      extern "C" void __gcov_dump();
      extern "C" void __real__exit(int);
      extern "C" void __wrap__exit(int status) { __gcov_dump(); __real__exit(status); }
      """;

  private final Ns3Source source;
  private final int jobs;
  private final Progress progress;
  private final TunedFiles files;
  private final Path work;
  private final WorkerRecipe worker;
  private final Bundles bundles;
  private final List<String> requests;
  private int stage;

  public TunedBuild(Ns3Source source, Ns3Settings settings, Progress progress) {
    this(source, settings, progress, new WorkerSource(), Training.requests());
  }

  TunedBuild(
      Ns3Source source,
      Ns3Settings settings,
      Progress progress,
      WorkerSource program,
      List<String> requests) {
    this.source = source;
    this.progress = progress;
    this.requests = requests;
    jobs = settings.jobs();
    String name = source.version() + "+" + source.checksum();
    files = new TunedFiles(TunedFiles.shelf(settings.cacheDirectory()).resolve(name));
    work = files.directory().resolve("work");
    worker =
        new WorkerRecipe(
            new Ns3Installation(
                source.version(), files.directory(), List.of(files.object()), source.checksum()),
            program);
    bundles = new Bundles(source, work, worker.compileOptions());
  }

  /** Does what an earlier call has left undone, and makes this the ns-3 that its version names. */
  public Ns3Installation run() {
    Path directory = Directories.create(files.directory());
    try (FileChannel lock =
        FileChannel.open(
            directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      if (lock.tryLock() == null) {
        progress.note("waiting for another flowtruth that builds this source");
        lock.lock();
      }
      if (!files.isFinished() || !Files.exists(files.object())) {
        prepare();
        build();
      }
      files.finish(source.version(), source.checksum());
      clearWork();
      return worker.ns3();
    } catch (IOException e) {
      throw Directories.fault("build ns-3 in", directory, e);
    }
  }

  private void prepare() throws IOException {
    CxxCompiler compiler = CxxCompiler.find();
    String macros = compiler.run(List.of("-x", "c++", "-dM", "-E", "-"), "").output();
    if (!macros.contains("__GNUC__") || macros.contains("__clang__")) {
      throw new RunException(
          "a tuned build needs g++, and " + compiler.program() + " is not; name it in CXX");
    }
    // One compiler cannot go on from another's objects and counts.
    String tools = compiler.run(List.of("--version"), "").output() + worker.compileOptions();
    Path mark = work.resolve("tools");
    if (Files.exists(mark) && TextFiles.read(mark).equals(tools)) {
      progress.note("resuming the build of ns-" + source.version());
    } else {
      clearWork();
      source.layOut(files.directory());
      TextFiles.write(mark, tools);
    }
  }

  private void clearWork() throws IOException {
    if (Files.exists(work)) {
      PathUtils.deleteDirectory(work);
    }
  }

  private void build() throws IOException {
    List<Bundle> all =
        each("compiling for training", bundles.plan(), bundles::compileCounting).stream()
            .flatMap(List::stream)
            .toList();
    List<String> objects = all.stream().map(bundle -> bundle.name() + ".o").toList();
    once("training", () -> train(objects));
    each(
        "compiling by the profile",
        all,
        bundle -> {
          bundles.compileTrained(bundle);
          return bundle;
        });
    once("optimising across files", () -> optimise(objects));
    once("checking its figures", this::check);
  }

  private void train(List<String> objects) {
    WorkerRecipe.require(worker.compile(work, List.of("-fprofile-generate")));
    TextFiles.write(work.resolve("save-counts.cc"), SAVE_COUNTS);
    List<String> inputs = new ArrayList<>(objects);
    inputs.addAll(List.of(WorkerRecipe.OBJECT, "save-counts.cc", "-lgcov", "-Wl,--wrap=_exit"));
    WorkerRecipe.require(worker.link(work, inputs));
    Directories.list(work).stream()
        .filter(file -> file.toString().endsWith(".gcda"))
        .forEach(Directories::delete);
    for (int i = 0; i < requests.size(); i++) {
      TextFiles.write(work.resolve("request" + i), requests.get(i));
      TextFiles.write(work.resolve("expected" + i), answer(work, work.resolve("request" + i)));
      progress.advance(1.0 / requests.size(), (i + 1) + "/" + requests.size() + " runs");
    }
  }

  private static String answer(Path directory, Path request) {
    List<String> arguments = List.of("--file", request.toString(), "result");
    Path program = directory.resolve(WorkerRecipe.PROGRAM);
    CxxCompiler.Result run = CxxCompiler.execute(program, arguments, directory, "");
    String result = run.succeeded() ? TextFiles.read(directory.resolve("result")) : run.excerpt();
    if (!run.succeeded() || !result.contains("\"status\":\"ok\"")) {
      throw new RunException("a training run failed on this ns-3: " + result);
    }
    return result;
  }

  private void optimise(List<String> objects) {
    List<String> arguments = new ArrayList<>(worker.compileOptions());
    // g++ 12 crashes if it splits a partial link into parts.
    arguments.addAll(
        List.of("-flto", "-flto-partition=none", "-r", "-flinker-output=nolto-rel", "-o", "ns3.o"));
    arguments.addAll(objects);
    Bundles.require(CxxCompiler.find().runIn(work, arguments));
    try {
      Files.copy(
          work.resolve(WorkerRecipe.PROFILE),
          files.workerProfile(),
          StandardCopyOption.REPLACE_EXISTING);
      Ns3Worker.publish(work.resolve("ns3.o"), files.directory());
    } catch (IOException e) {
      throw Directories.fault("write", files.object(), e);
    }
  }

  private void check() {
    Path trial = Directories.create(work.resolve("trial"));
    worker.build(trial);
    for (int i = 0; Files.exists(work.resolve("expected" + i)); i++) {
      if (!answer(trial, work.resolve("request" + i))
          .equals(TextFiles.read(work.resolve("expected" + i)))) {
        throw new RunException(
            "tuning changed the figures of "
                + work.resolve("request" + i)
                + ", so this build is not used; delete "
                + files.directory()
                + " and name another g++ in CXX");
      }
    }
  }

  private void once(String name, Runnable step) {
    begin(name, 1);
    Path mark = work.resolve(name.replace(' ', '-') + ".done");
    if (!Files.exists(mark)) {
      step.run();
      TextFiles.write(mark, "");
    }
  }

  private <T> List<T> each(String name, List<Bundle> all, Function<Bundle, T> step) {
    int total = all.stream().mapToInt(bundle -> bundle.files().size()).sum();
    begin(name, total);
    List<T> results = new ArrayList<>();
    AtomicInteger done = new AtomicInteger();
    InOrder.forEach(
        all.size(),
        jobs,
        index -> {
          T result = step.apply(all.get(index));
          int count = all.get(index).files().size();
          progress.advance(count, done.addAndGet(count) + "/" + total + " files");
          return result;
        },
        results::add);
    return results;
  }

  private void begin(String name, double total) {
    stage++;
    progress.note("ns-" + source.version() + ", step " + stage + " of " + STAGES + ": " + name);
    progress.begin(name, total);
  }
}
