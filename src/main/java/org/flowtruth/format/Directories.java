package org.flowtruth.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** File operations whose failure ends a study with a plain message. */
public final class Directories {
  private Directories() {}

  /** Makes a directory with its parents, and returns its real path. */
  public static Path create(Path directory) {
    try {
      return (Files.isDirectory(directory) ? directory : Files.createDirectories(directory))
          .toRealPath();
    } catch (IOException e) {
      throw fault("make the directory", directory, e);
    }
  }

  /** What a directory holds, sorted; nothing if it is missing. */
  public static List<Path> list(Path directory) {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.sorted().toList();
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (IOException e) {
      throw fault("list", directory, e);
    }
  }

  /** Deletes a file or an empty directory, if it is there. */
  public static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw fault("delete", file, e);
    }
  }

  /** The exception for an action that failed, as in {@code fault("write", file, e)}. */
  public static UncheckedIOException fault(String action, Path file, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      reason = "a file is in the way";
    } else if (cause instanceof FileSystemException fault && fault.getReason() != null) {
      reason = fault.getReason();
    }
    return new UncheckedIOException("cannot " + action + " " + file + ": " + reason, cause);
  }
}
