package org.flowtruth.ns3.tuned;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.flowtruth.engine.RunException;
import org.flowtruth.format.TextFiles;
import org.flowtruth.ns3.install.CxxCompiler;

/**
 * Compiles ns-3's files many at a time, as reading the headers is most of a file's cost. A file
 * that clashes with its bundle moves to another. Each finished step leaves a mark, and is not
 * repeated.
 */
record Bundles(Ns3Source source, Path work, List<String> options) {
  private static final int MOST_FILES = 24;
  // Each file names its log component g_log. Without logs nothing reads that name.
  private static final String PREAMBLE =
      """
      #include <ns3/log.h>
      #undef NS_LOG_COMPONENT_DEFINE
      #undef NS_LOG_COMPONENT_DEFINE_MASK
      #define FLOWTRUTH_PASTE(a, b) a##b
      #define FLOWTRUTH_LOG(n) static ns3::LogComponent FLOWTRUTH_PASTE(flowtruth_log_, n)
      #define NS_LOG_COMPONENT_DEFINE(name) FLOWTRUTH_LOG(__COUNTER__)(name, __FILE__)
      #define NS_LOG_COMPONENT_DEFINE_MASK(name, mask) FLOWTRUTH_LOG(__COUNTER__)(name, __FILE__, mask)
      """;

  /** Files that are compiled as one, into {@code NAME.o}. */
  record Bundle(String name, List<String> files) {}

  List<Bundle> plan() {
    List<Bundle> bundles = new ArrayList<>();
    for (String module : Ns3Source.MODULES) {
      List<String> files = source.units(module);
      int count = (files.size() + MOST_FILES - 1) / MOST_FILES;
      for (int i = 0; i < count; i++) {
        bundles.add(
            new Bundle(
                module + i,
                files.subList(i * files.size() / count, (i + 1) * files.size() / count)));
      }
    }
    return bundles;
  }

  /** Compiles a planned bundle with counters for training; returns the bundles that it became. */
  List<Bundle> compileCounting(Bundle planned) {
    List<Bundle> parts = new ArrayList<>();
    List<String> left = new ArrayList<>(planned.files());
    while (!left.isEmpty()) {
      String name = planned.name() + "-" + parts.size();
      Path mark = work.resolve(name + ".counting");
      if (!Files.exists(mark)) {
        TextFiles.write(mark, String.join("\n", compileThoseThatFit(name, left)));
      }
      List<String> files = TextFiles.read(mark).lines().toList();
      parts.add(new Bundle(name, files));
      left.removeAll(files);
    }
    return parts;
  }

  private List<String> compileThoseThatFit(String name, List<String> candidates) {
    List<String> files = new ArrayList<>(candidates);
    while (true) {
      CxxCompiler.Result result = compile(new Bundle(name, files), "-fprofile-generate");
      if (result.succeeded()) {
        return files;
      }
      String culprit = firstNamed(files, result.output()).orElseThrow(() -> stopped(result));
      CxxCompiler.Result alone = compile(new Bundle(name, List.of(culprit)), "-fsyntax-only");
      if (!alone.succeeded() || files.size() == 1) {
        throw firstNamed(files, alone.output()).isEmpty()
            ? stopped(result)
            : source.fault(
                culprit + " does not compile:\n" + alone.excerpt().replace("../src/", "src/"),
                "mend it, or name a g++ that fits ns-" + source.version() + " in CXX");
      }
      files.remove(culprit);
    }
  }

  private static Optional<String> firstNamed(List<String> files, String output) {
    return files.stream().filter(output::contains).min(Comparator.comparing(output::indexOf));
  }

  /** Compiles it again, for the linker to optimise by the counts. */
  void compileTrained(Bundle bundle) {
    Path mark = work.resolve(bundle.name() + ".trained");
    if (!Files.exists(mark)) {
      require(compile(bundle, "-fprofile-use", "-flto"));
      TextFiles.write(mark, "");
    }
  }

  private CxxCompiler.Result compile(Bundle bundle, String... moreOptions) {
    TextFiles.write(
        work.resolve(bundle.name() + ".cc"),
        bundle.files().stream()
            .map(file -> "#include \"../" + file + "\"\n")
            .collect(Collectors.joining("", bundle.files().size() > 1 ? PREAMBLE : "", "")));
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(List.of(moreOptions));
    arguments.addAll(
        List.of("-D__LINUX__", "-DNS3_BUILD_PROFILE_RELEASE", "-DPROJECT_SOURCE_PATH=\".\""));
    arguments.addAll(
        List.of("-Wfatal-errors", "-c", bundle.name() + ".cc", "-o", bundle.name() + ".o"));
    return CxxCompiler.find().runIn(work, arguments);
  }

  static void require(CxxCompiler.Result result) {
    if (!result.succeeded()) {
      throw stopped(result);
    }
  }

  private static RunException stopped(CxxCompiler.Result result) {
    return new RunException(
        ("the build stopped; the same command resumes it, and fewer --jobs take less memory\n"
                + result.excerpt())
            .strip());
  }
}
