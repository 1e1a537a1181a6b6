package org.flowtruth.ns3.tuned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.Directories;
import org.flowtruth.format.TextFiles;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.install.CxxCompiler;
import org.flowtruth.ns3.install.Ns3Catalogue;
import org.flowtruth.ns3.install.Ns3Installation;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.ns3.install.WorkerRecipe;
import org.flowtruth.ns3.install.WorkerSource;
import org.flowtruth.scenario.InputException;
import org.flowtruth.task.Progress;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole build, with the real compiler, on a source of a few lines laid out as ns-3's. */
class TunedBuildTest {
  private static final String WORKER =
      """
      #include <ns3/simulator.h>
      #include <stdio.h>
      #include <unistd.h>
      int main(int, char** words) {
        FILE* out = fopen(words[3], "w");
        fprintf(out, "{\\"status\\":\\"ok\\"} %d", One() + Two() + 100);
        fclose(out);
        _exit(0);
      }
      """;

  @TempDir Path directory;
  private Path tree;
  private Ns3Settings settings;
  private final List<String> notes = new ArrayList<>();

  @BeforeEach
  void writeSource() {
    tree = directory.resolve("all in one/ns-3.99");
    settings =
        Ns3Settings.defaults().withPrefix(null).withCacheDirectory(directory.resolve("my cache"));
    write("VERSION", "3.99\n");
    write("build-support/core-config-template.h", "#cmakedefine01 HAVE_GETENV\n");
    Ns3Source.MODULES.forEach(module -> write("src/" + module + "/CMakeLists.txt", ""));
    write("src/core/CMakeLists.txt", "model/one.cc model/two.cc model/win32-only.cc");
    write("src/core/model/log.h", "");
    write("src/core/model/simulator.h", "int One(); int Two();");
    // The two cannot be compiled as one.
    write(
        "src/core/model/one.cc",
        "#include <ns3/core-config.h>\nstatic int n = HAVE_GETENV; int One() { return n; }");
    write("src/core/model/two.cc", "static int n = 20; int Two() { return n; }");
  }

  private void write(String path, String text) {
    TextFiles.write(tree.resolve(path), text);
  }

  private Ns3Installation build(Progress progress) {
    return new TunedBuild(
            new Ns3Source(tree), settings, progress, new WorkerSource(WORKER), List.of(""))
        .run();
  }

  private Path packed(String name) {
    List<String> arguments = List.of("-caf", name, "all in one");
    assertThat(
            CxxCompiler.execute(CxxCompiler.onPath("tar").orElseThrow(), arguments, directory, "")
                .succeeded())
        .isTrue();
    return directory.resolve(name);
  }

  @Test
  void anInterruptedBuildResumesAndThenServesAnotherWorker() throws IOException {
    Progress interrupting =
        note -> {
          if (note.contains("step 3")) {
            throw new IllegalStateException("interrupted");
          }
        };
    assertThatThrownBy(() -> build(interrupting)).hasMessage("interrupted");
    assertThat(Ns3Catalogue.of(settings).all()).noneMatch(Ns3Installation::isTuned);
    Path counts =
        Directories.list(settings.cacheDirectory().resolve("ns3"))
            .get(0)
            .resolve("work/core0-0.gcda");
    FileTime trained = Files.getLastModifiedTime(counts);
    Ns3Installation ns3 =
        build(
            note -> {
              notes.add(note);
              assertThat(counts.toFile().lastModified()).isEqualTo(trained.toMillis());
            });
    assertThat(notes.get(0)).contains("resuming");
    assertThat(settings.forEngine("ns3@3.99").prefix()).isEqualTo(ns3.prefix());
    assertThat(settings.forEngine("ns3").prefix()).isNull();

    Path scratch = Directories.create(directory.resolve("scratch"));
    new WorkerRecipe(ns3, new WorkerSource(WORKER.replace("100", "(words[1][0] ? 300 : 0)")))
        .build(scratch);
    Path standalone = scratch.resolve("flowtruth-ns3-standalone");
    CxxCompiler.execute(standalone, List.of("--file", "", "result"), scratch, "");
    assertThat(scratch.resolve("result")).content().endsWith(" 321");
    assertThat(
            CxxCompiler.execute(
                    CxxCompiler.onPath("readelf").orElseThrow(),
                    List.of("-d", standalone.toString()),
                    scratch,
                    "")
                .output())
        .contains("no dynamic section");
  }

  @Test
  void aPatchedSourceHasANameOfItsOwnAndAFaultyOneHarmsNone() {
    Ns3Installation release = build(Progress.NONE);
    write("src/core/model/two.cc", "int Two() { return oops; }");
    assertThatThrownBy(() -> build(Progress.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("src/core/model/two.cc does not compile", "oops");
    assertThat(Ns3Catalogue.of(settings).named("3.99")).isEqualTo(release);
    write("src/core/model/two.cc", "int Two() { return 2; }");
    Ns3Installation patched = build(Progress.NONE);
    Ns3Catalogue catalogue = Ns3Catalogue.of(settings);
    assertThat(catalogue.named("3.99")).isEqualTo(patched);
    assertThat(catalogue.nameOf(release)).matches("ns3@3\\.99\\+\\p{XDigit}{8}");
    assertThat(settings.forEngine(catalogue.nameOf(release)).prefix()).isEqualTo(release.prefix());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ns.tar.gz", "ns.tar"})
  void anArchiveIsTheSameSourceAsItsTreeUnlessItIsCutShort(String name) throws IOException {
    Path archive = packed(name);
    assertThat(new Ns3Source(archive).checksum())
        .isEqualTo(new Ns3Source(tree).checksum())
        .isEqualTo(new Ns3Source(tree.getParent()).checksum());
    byte[] bytes = Files.readAllBytes(archive);
    Files.write(archive, Arrays.copyOf(bytes, bytes.length / 2 + 1));
    assertRefused(archive, "cut short");
  }

  @Test
  void theRealWorkerFinishesEveryTrainingRun() throws IOException {
    Ns3Worker worker = Ns3Worker.locate(Ns3Settings.defaults());
    Path result = directory.resolve("result");
    for (String request : Training.requests()) {
      List<String> command =
          worker.fileCommand(Files.writeString(directory.resolve("request"), request), result);
      assertThat(new ProcessBuilder(command).start().onExit().join().exitValue()).isZero();
      assertThat(result).content().contains("\"status\":\"ok\"");
    }
  }

  @Test
  void whatIsNoUsableNs3GetsOneMessage() {
    assertRefused(directory.resolve("none"), "no such file");
    assertRefused(tree.resolve("VERSION"), "this is no .tar");
    assertRefused(tree.resolve("src"), "not ns-3's source");
    Directories.delete(tree.resolve("src/core/model/two.cc"));
    assertRefused(tree, "lacks src/core/model/two.cc");
    write("VERSION", "3.42");
    assertRefused(tree, "3.43 mends");
  }

  private static void assertRefused(Path source, String message) {
    Cli cli = Cli.run("ns3", "build", source);
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).hasLineCount(1).contains(message);
  }
}
