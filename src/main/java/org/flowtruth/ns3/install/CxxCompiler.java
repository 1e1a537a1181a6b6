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
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.flowtruth.engine.RunException;

/** The user's C++ compiler, started without a shell. */
public record CxxCompiler(Path program) {
  private static final int MOST_ERROR_LINES = 12;
  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(CxxCompiler::endAll));
  }

  /** How a call ended, with all that it printed. */
  public record Result(boolean succeeded, String output) {
    /** The first lines, for a message. */
    public String excerpt() {
      return output.lines().limit(MOST_ERROR_LINES).collect(Collectors.joining("\n"));
    }
  }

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
    return execute(program, arguments, Path.of("."), input);
  }

  public Result runIn(Path directory, List<String> arguments) {
    return execute(program, arguments, directory, "");
  }

  /** Runs any program, and ends it with its children if Java ends first. */
  public static Result execute(Path program, List<String> arguments, Path directory, String input) {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true);
    // Messages are read by their English words, and a profile must land beside its object.
    builder.environment().put("LC_ALL", "C");
    builder.environment().keySet().removeIf(name -> name.startsWith("GCOV_"));
    try {
      Process process = builder.start();
      RUNNING.add(process);
      try {
        try (OutputStream in = process.getOutputStream()) {
          in.write(input.getBytes(StandardCharsets.UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Result(process.onExit().join().exitValue() == 0, output);
      } finally {
        RUNNING.remove(process);
      }
    } catch (IOException e) {
      throw new RunException("cannot run " + program + ": " + e.getMessage(), e);
    }
  }

  private static void endAll() {
    for (Process process : RUNNING) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroy();
      children.forEach(ProcessHandle::destroy);
    }
  }
}
