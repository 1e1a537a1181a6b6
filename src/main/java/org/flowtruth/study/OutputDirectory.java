package org.flowtruth.study;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.flowtruth.engine.RunException;
import org.flowtruth.format.Directories;
import org.flowtruth.format.TextFiles;
import org.flowtruth.scenario.InputException;
import org.flowtruth.study.plan.Study;
import org.flowtruth.study.results.StudyResults;
import org.flowtruth.study.results.Tables;
import org.flowtruth.task.Progress;

/** A study's directory, held by one study at a time. The lock dies with its process. */
public final class OutputDirectory implements AutoCloseable {
  private static final String FILTER_TABLE = "filter.csv";
  private static final String LOCK = ".lock";
  private static final List<String> RESULTS =
      Stream.concat(
              Tables.ALL.stream(),
              Stream.of(
                  StudyResults.MANIFEST, FILTER_TABLE, "report.html", "ranking.csv", "ranking.tex"))
          .toList();
  // Closing a second channel to a lock's file would release this process's lock.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final Path realPath;
  private final FileChannel lock;

  private OutputDirectory(Path path, Path realPath, FileChannel lock) {
    this.path = path;
    this.realPath = realPath;
    this.lock = lock;
  }

  /** The store of a study that names none. */
  public static Path defaultStore(Path path) {
    return path.resolve("store");
  }

  /** Throws {@link RunException} if another study has the directory. */
  public static OutputDirectory claim(Path path, Study study, Progress progress) {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InputException(path.toString(), "this is a file", "give --out a directory");
    }
    Path realPath = Directories.create(path);
    study.cases().inputs().forEach(input -> refuseOverwriting(input, realPath));
    if (!HELD.add(realPath)) {
      throw inUse(path);
    }
    boolean claimed = false;
    try {
      FileChannel lock =
          FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!tryLock(lock, path, progress)) {
        lock.close();
        throw inUse(path);
      }
      claimed = true;
      return new OutputDirectory(path, realPath, lock);
    } catch (IOException e) {
      throw Directories.fault("write in", path, e);
    } finally {
      if (!claimed) {
        HELD.remove(realPath);
      }
    }
  }

  private static boolean tryLock(FileChannel lock, Path path, Progress progress) {
    try {
      return lock.tryLock() != null;
    } catch (IOException e) {
      // Some clusters mount their file systems without locks.
      progress.note(
          "warning: cannot lock " + path + " (" + e.getMessage() + "); start no other study on it");
      return true;
    }
  }

  private static RunException inUse(Path path) {
    return new RunException(
        "another study is running in "
            + path
            + "; wait for it, or use another --out and share the runs through --store");
  }

  private static void refuseOverwriting(Path input, Path realPath) {
    Path file = input.toAbsolutePath();
    Path folder = Directories.create(file.resolveSibling(""));
    if (folder.equals(realPath.resolve(StudyResults.BY_SCENARIO))
        || (folder.equals(realPath) && RESULTS.contains(String.valueOf(file.getFileName())))) {
      throw new InputException(
          input.toString(),
          "the study reads this file and would write over it",
          "move it, or use another --out");
    }
  }

  public Path path() {
    return path;
  }

  /** Removes the last results, so that old and new never stand together. Stored runs stay. */
  void clearResults() {
    // First, so that a study that is cut short here never looks finished.
    Directories.delete(path.resolve(StudyResults.MANIFEST));
    RESULTS.forEach(name -> Directories.delete(path.resolve(name)));
    Directories.list(path.resolve(StudyResults.BY_SCENARIO)).stream()
        .filter(Files::isRegularFile)
        .forEach(Directories::delete);
    Directories.list(path).stream()
        .filter(file -> String.valueOf(file.getFileName()).matches("\\.[0-9a-f]+\\.partial"))
        .forEach(Directories::delete);
  }

  void writeFilterTable(String table) {
    TextFiles.write(path.resolve(FILTER_TABLE), table);
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw Directories.fault("unlock", path, e);
    } finally {
      HELD.remove(realPath);
    }
  }
}
