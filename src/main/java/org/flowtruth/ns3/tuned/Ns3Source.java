package org.flowtruth.ns3.tuned;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.flowtruth.format.Sha256;
import org.flowtruth.ns3.install.Ns3Version;
import org.flowtruth.scenario.InputException;

/** The modules of one ns-3 that the worker needs, checked to be whole. */
public final class Ns3Source {
  /** Each comes after those that it uses. */
  static final List<String> MODULES =
      List.of(
          "core", "stats", "network", "bridge", "traffic-control", "internet", "point-to-point");

  static final String MEND =
      "name a release's tarball, such as ns-3.48.tar.bz2, or its source tree";
  private static final String LANDMARK = "src/core/model/simulator.h";
  private static final String CONFIG = "build-support/core-config-template.h";
  private static final Pattern LISTED =
      Pattern.compile("(?<![\\w/}-])(?:model|helper|utils)/[\\w/.+-]+\\.(?:cc|h)\\b");
  // What ns-3 builds only for Windows, MPI, SQLite, its examples, or other arithmetic.
  private static final Pattern OPTIONAL =
      Pattern.compile(".*/(win32-|.*cairo|version\\.|example-as-test|sqlite|.*remote-channel).*");
  private static final Pattern SWITCH = Pattern.compile("#cmakedefine(?:01)? +(\\w+)");
  private static final Pattern SWITCHED_OFF =
      Pattern.compile("HAVE_UINT128_T|INT64X64_USE_(DOUBLE|CAIRO)|HAVE_SYS_INT_TYPES_H");

  private final Path place;
  private final SortedMap<String, String> texts = new TreeMap<>();
  private final String version;

  /** Throws {@link InputException} unless a tree or an archive holds one whole, usable ns-3. */
  public Ns3Source(Path place) {
    this.place = place;
    Map<String, String> all = SourceReader.read(place);
    List<String> roots =
        all.keySet().stream()
            .filter(path -> path.endsWith(LANDMARK))
            .map(path -> path.substring(0, path.length() - LANDMARK.length()))
            .toList();
    if (roots.size() != 1) {
      throw roots.isEmpty()
          ? fault("this is not ns-3's source, or is cut short: it has no " + LANDMARK, MEND)
          : fault("this holds several ns-3s, " + String.join(" and ", roots), "name one");
    }
    all.forEach(
        (path, text) -> {
          String inside =
              path.startsWith(roots.get(0)) ? path.substring(roots.get(0).length()) : "";
          if (inside.startsWith("src/") || inside.equals("VERSION") || inside.equals(CONFIG)) {
            texts.put(inside, text);
          }
        });
    version = text("VERSION").strip();
    if (!version.matches("3[.-][\\w.-]{1,20}")) {
      throw fault("its file VERSION names no version of ns-3", "write such as 3.48 there");
    }
    new Ns3Version(version)
        .refusal()
        .ifPresent(
            refusal -> {
              throw fault(refusal, "take a later release");
            });
    text(CONFIG);
    MODULES.forEach(module -> listed(module).forEach(this::text));
  }

  public String version() {
    return version;
  }

  /** The same for a release's tarball and its tree, wherever and however often it is built. */
  public String checksum() {
    return Sha256.shortHex(texts.toString()).substring(0, 8);
  }

  InputException fault(String problem, String mend) {
    return new InputException(place.toString(), problem, mend);
  }

  private String text(String path) {
    String text = texts.get(path);
    if (text == null) {
      throw fault("the source is cut short: it lacks " + path, "download or unpack it again");
    }
    return text;
  }

  /** The files of a module that are compiled. */
  List<String> units(String module) {
    return listed(module).stream().filter(path -> path.endsWith(".cc")).toList();
  }

  private List<String> listed(String module) {
    String folder = "src/" + module + "/";
    return LISTED
        .matcher(text(folder + "CMakeLists.txt").replaceAll("#.*", ""))
        .results()
        .map(MatchResult::group)
        .filter(path -> !OPTIONAL.matcher(path).matches())
        .map(path -> folder + path)
        .distinct()
        .toList();
  }

  /** Writes {@code src}, and the {@code include/ns3} that ns-3's own configuration would. */
  void layOut(Path directory) throws IOException {
    Path include = directory.resolve("include/ns3");
    for (Map.Entry<String, String> file : texts.entrySet()) {
      Path copy = directory.resolve(file.getKey());
      write(copy, file.getValue());
      if (file.getKey().startsWith("src/") && file.getKey().endsWith(".h")) {
        write(include.resolve(copy.getFileName()), "#include \"../../" + file.getKey() + "\"\n");
      }
    }
    write(
        include.resolve("core-config.h"),
        SWITCH
            .matcher(text(CONFIG))
            .replaceAll(
                line -> SWITCHED_OFF.matcher(line.group(1)).matches() ? "" : "#define $1 1"));
    for (String module : MODULES) {
      String macro = module.toUpperCase(Locale.ROOT).replace('-', '_');
      write(
          include.resolve(module + "-export.h"),
          "#define " + macro + "_EXPORT\n#define " + macro + "_NO_EXPORT\n");
    }
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.resolveSibling(".").normalize());
    Files.writeString(file, text, StandardCharsets.ISO_8859_1);
  }
}
