package org.flowtruth.ns3.install;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.flowtruth.engine.RunException;
import org.flowtruth.scenario.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The headers and libraries of one ns-3.
 *
 * @param version such as {@code 3.37}, or {@code 3-dev}
 * @param sourceChecksum of a tuned build; null for one with shared libraries
 */
public record Ns3Installation(
    String version, Path prefix, List<Path> libraries, @Nullable String sourceChecksum) {
  private static final List<String> MODULES =
      List.of("core", "network", "internet", "point-to-point", "traffic-control");
  // Debian has libns3-core.so; ns-3's own build has libns3.41-core-default.so.
  private static final Pattern CORE =
      Pattern.compile("libns(3(?:\\.[0-9.]+|-dev)?)-core(-[a-z]+)?\\.so");
  private static final Pattern MINOR_IN_HEADER = Pattern.compile("NS3_VERSION_MINOR +(\\d+)");

  static final List<Path> SYSTEM_PREFIXES = List.of(Path.of("/usr"), Path.of("/usr/local"));

  /**
   * Looks under a prefix or its {@code build} directory, or without one where the system puts it.
   */
  public static Ns3Installation find(@Nullable Path prefix) {
    List<Path> places = prefix == null ? SYSTEM_PREFIXES : List.of(prefix, prefix.resolve("build"));
    for (Path place : places) {
      Optional<Ns3Installation> found = under(place.toAbsolutePath().normalize());
      if (found.isPresent()) {
        return found.get().checked();
      }
    }
    if (prefix != null) {
      throw new InputException(
          "--ns3-prefix",
          prefix + " has no include/ns3 with lib/libns3*-core*.so beside it",
          "name where ns-3 is installed, or its source tree after ./ns3 build");
    }
    throw new RunException(
        "the system has no ns-3; on Debian: apt-get install libns3-dev; or name one with"
            + " --ns3-prefix, or one of flowtruth ns3 list as in ns3@3.48");
  }

  public boolean isTuned() {
    return sourceChecksum != null;
  }

  /** The version and what tells a patched ns-3 from the release, as in {@code 3.37+b27d0583}. */
  public String exactVersion() {
    return version + "+" + checksum();
  }

  static Optional<Ns3Installation> under(Path prefix) {
    if (new TunedFiles(prefix).isFinished()) {
      return Optional.of(new TunedFiles(prefix).installation());
    }
    Path include = prefix.resolve("include");
    if (!Files.exists(include.resolve("ns3/simulator.h"))) {
      return Optional.empty();
    }
    for (Path directory : libraryDirectories(prefix)) {
      for (Path file : list(directory)) {
        Matcher core = CORE.matcher(file.getFileName().toString());
        if (core.matches()) {
          List<Path> libraries =
              MODULES.stream()
                  .map(module -> directory.resolve(core.group().replace("-core", "-" + module)))
                  .toList();
          String version = core.group(1).equals("3") ? versionInHeader(include) : core.group(1);
          return Optional.of(new Ns3Installation(version, prefix, libraries, null));
        }
      }
    }
    return Optional.empty();
  }

  static List<Path> libraryDirectories(Path prefix) {
    List<Path> directories = new ArrayList<>(List.of(prefix.resolve("lib64")));
    directories.add(prefix.resolve("lib"));
    list(prefix.resolve("lib")).stream()
        .filter(child -> child.getFileName().toString().contains("-linux-"))
        .forEach(directories::add);
    return directories;
  }

  private static List<Path> list(Path directory) {
    if (!Files.isDirectory(directory)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(directory)) {
      return children.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot list " + directory, e);
    }
  }

  private static String versionInHeader(Path include) {
    Path header = include.resolve("ns3/version-defines.h");
    try {
      Matcher minor = MINOR_IN_HEADER.matcher(Files.exists(header) ? Files.readString(header) : "");
      return minor.find() ? "3." + minor.group(1) : "3-dev";
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + header, e);
    }
  }

  Ns3Installation checked() {
    Optional<String> refusal = new Ns3Version(version).refusal();
    if (refusal.isPresent()) {
      throw new RunException(
          refusal.get() + "; name another with --ns3-prefix, or make one with flowtruth ns3 build");
    }
    for (Path library : libraries) {
      if (!Files.exists(library)) {
        throw new RunException(
            library
                + " is missing; "
                + (isTuned()
                    ? "run flowtruth ns3 build again"
                    : "build ns-3 with the modules " + MODULES));
      }
    }
    return this;
  }

  private String checksum() {
    if (sourceChecksum != null) {
      return sourceChecksum;
    }
    CRC32C sum = new CRC32C();
    for (Path library : libraries) {
      try (InputStream in = new CheckedInputStream(Files.newInputStream(library), sum)) {
        in.transferTo(OutputStream.nullOutputStream());
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + library, e);
      }
    }
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }
}
