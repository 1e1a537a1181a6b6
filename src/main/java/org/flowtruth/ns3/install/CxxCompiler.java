package org.flowtruth.ns3.install;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flowtruth.engine.RunException;

/** The user's C++ compiler, started without a shell. */
public record CxxCompiler(Path program) {
  /** How a call ended, with all that it printed. */
  public record Result(boolean succeeded, String output) {}

  /** CXX if it is set, or else the first of the usual names on the PATH. */
  public static CxxCompiler find() {
    String named = System.getenv().getOrDefault("CXX", "");
    for (String name : named.isEmpty() ? List.of("g++", "c++", "clang++") : List.of(named)) {
      Optional<Path> program = onPath(name);
      if (program.isPresent()) {
        return new CxxCompiler(program.get());
      }
    }
    throw new RunException(
        named.isEmpty()
            ? "there is no C++ compiler; on Debian: apt-get install g++"
            : "CXX is \"" + named + "\", which is no program; name one, without options");
  }

  public static Optional<Path> onPath(String name) {
    String path = System.getenv().getOrDefault("PATH", "");
    return (name.contains("/") ? "." : path)
        .replace(File.pathSeparatorChar, '\n')
        .lines()
        .filter(directory -> !directory.isEmpty())
        .map(directory -> Path.of(directory).resolve(name).toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** Runs it with a short text on standard input. */
  public Result run(List<String> arguments, String input) {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(arguments);
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      try (OutputStream in = process.getOutputStream()) {
        in.write(input.getBytes(StandardCharsets.UTF_8));
      }
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Result(process.onExit().join().exitValue() == 0, output);
    } catch (IOException e) {
      throw new RunException("cannot run " + program + ": " + e.getMessage(), e);
    }
  }
}
