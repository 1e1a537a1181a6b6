package org.flowtruth.ns3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.flowtruth.engine.RunException;
import org.flowtruth.ns3.install.Ns3Installation;
import org.flowtruth.ns3.install.Ns3Version;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.scenario.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Finding ns-3, and the worker's place in the cache. */
class Ns3WorkerTest {
  @TempDir Path directory;

  private Path fakeNs3(String tree, String version, String content) throws IOException {
    Path prefix = directory.resolve(tree);
    Files.createDirectories(prefix.resolve("include/ns3"));
    Files.createDirectories(prefix.resolve("lib"));
    Files.writeString(prefix.resolve("include/ns3/simulator.h"), "");
    Files.createDirectories(prefix.resolve("include/sys"));
    Files.writeString(prefix.resolve("include/sys/stat.h"), "#include <no such header>\n");
    for (String module : "core network internet point-to-point traffic-control".split(" ")) {
      Files.writeString(
          prefix.resolve("lib/libns" + version + "-" + module + "-default.so"), content);
    }
    return prefix;
  }

  private Ns3Worker worker(Path prefix) {
    return Ns3Worker.locate(
        Ns3Settings.defaults().withPrefix(prefix).withCacheDirectory(directory.resolve("cache")));
  }

  @ParameterizedTest
  @CsvSource({"3.39, c++17", "3.41, c++20", "3.46.1, c++23", "3-dev, c++23"})
  void aBuildTreeGivesItsVersionAndStandard(String version, String standard) throws IOException {
    fakeNs3("my ns-3/build", version, "");
    Ns3Installation found = Ns3Installation.find(directory.resolve("my ns-3"));
    assertThat(found.version()).isEqualTo(version);
    assertThat(new Ns3Version(found.version()).languageStandard()).isEqualTo(standard);
  }

  @Test
  void theIdentityFollowsTheLibrariesAndNotTheirPlace() throws IOException {
    Ns3Worker release = worker(fakeNs3("one", "3.43", "code"));
    Ns3Worker copy = worker(fakeNs3("two", "3.43", "code"));
    assertThat(release.identity())
        .matches("ns-3\\.43\\+\\p{XDigit}{8} worker-\\p{XDigit}{16} protocol-1")
        .isEqualTo(copy.identity())
        .isNotEqualTo(worker(fakeNs3("three", "3.43", "patched")).identity());
    assertThat(release.cachedBinary()).isNotEqualTo(copy.cachedBinary());
    assertThat(directory.resolve("cache")).doesNotExist();
  }

  @Test
  void aPrefixWithNoNs3OrTooOldAVersionIsRefused() throws IOException {
    assertThatThrownBy(() -> worker(directory))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--ns3-prefix");
    Path old = fakeNs3("old", "3.35", "");
    assertThatThrownBy(() -> worker(old)).hasMessageContaining("too old");
    Path freezing = fakeNs3("freezing", "3.42", "");
    assertThatThrownBy(() -> worker(freezing)).hasMessageContainingAll("NewReno", "3.43");
  }

  @Test
  void anEngineNamesAVersion() throws IOException {
    Path prefix = fakeNs3("one", "3.44", "code");
    Ns3Settings settings = Ns3Settings.defaults().withPrefix(prefix);
    assertThat(settings.forEngine("ns-3")).isEqualTo(settings);
    assertThat(settings.forEngine("ns3@3.44").prefix()).isEqualTo(prefix);
    assertThatThrownBy(() -> settings.forEngine("ns3@3.4"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("only ns3@3.44");
    assertThat(Ns3Settings.namesNs3("ns3@3.48")).isTrue();
    assertThat(Ns3Settings.namesNs3("ns3x")).isFalse();
  }

  @Test
  void aFailedBuildQuotesTheCompilerAndLeavesNoProgram() throws IOException {
    Ns3Worker worker = worker(fakeNs3("broken; $(ns-3)", "3.40", ""));
    assertThatThrownBy(worker::binary)
        .isInstanceOf(RunException.class)
        .hasMessageContainingAll("doctor", "no such header");
    assertThat(worker.cachedBinary().getParent().toFile().list()).containsExactly("lock");
  }

  @Test
  void theCacheFollowsTheEnvironment() {
    assertThat(Ns3Settings.userCache(Map.of("FLOWTRUTH_CACHE", "/own", "XDG_CACHE_HOME", "/xdg")))
        .hasToString("/own");
    assertThat(Ns3Settings.userCache(Map.of("XDG_CACHE_HOME", "/xdg", "HOME", "/me")))
        .hasToString("/xdg/flowtruth");
    assertThat(Ns3Settings.userCache(Map.of("XDG_CACHE_HOME", "relative", "HOME", "/me")))
        .hasToString("/me/.cache/flowtruth");
  }
}
