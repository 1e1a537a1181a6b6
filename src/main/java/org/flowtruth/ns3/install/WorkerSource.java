package org.flowtruth.ns3.install;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowtruth.format.Sha256;
import org.flowtruth.format.TextFiles;

/** The worker's C++ files as the jar carries them: the main file and all that it includes. */
public final class WorkerSource {
  static final String MAIN_FILE = "worker.cc";
  private static final Pattern INCLUDE = Pattern.compile("(?m)^#include \"(.+)\"");

  private final SortedMap<String, String> texts = new TreeMap<>();

  public WorkerSource() {
    load(MAIN_FILE);
  }

  /** Another program, in one file. */
  public WorkerSource(String text) {
    texts.put(MAIN_FILE, text);
  }

  private void load(String name) {
    try (InputStream in = WorkerSource.class.getResourceAsStream("/ns3-scripts/" + name)) {
      byte[] bytes = Objects.requireNonNull(in, name).readAllBytes();
      texts.put(name, new String(bytes, StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the worker's " + name, e);
    }
    for (Matcher include = INCLUDE.matcher(texts.get(name)); include.find(); ) {
      if (!texts.containsKey(include.group(1))) {
        load(include.group(1));
      }
    }
  }

  String hash() {
    return Sha256.shortHex(texts.toString());
  }

  void copyTo(Path directory) {
    for (Map.Entry<String, String> file : texts.entrySet()) {
      TextFiles.write(directory.resolve(file.getKey()), file.getValue());
    }
  }
}
