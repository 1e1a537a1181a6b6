package org.flowtruth.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.format.TextFiles;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to a file, its import gives a scenario or a refusal that names the file. */
class DamagedFilesTest {
  private static final int TRIES = Integer.getInteger("tries", 250);
  private static final List<String> SPLINTERS =
      List.of(
          "",
          "0",
          "-1",
          "1e999",
          "1e-999",
          "NaN",
          "99999999999",
          "\"",
          "'",
          "<",
          ">",
          "[",
          "]",
          "&",
          "#",
          ",",
          ";",
          "\n",
          "\0",
          "\t",
          " ",
          "é",
          "&#0;",
          "<!--",
          "]]>",
          "x".repeat(300));

  @TempDir Path directory;

  private static ImportOptions options(Path matrix) {
    return new ImportOptions(
        null, null, null, "", "", 1, null, 20, 1, matrix, "", null, "", List.of());
  }

  private static String damaged(String text, Random random) {
    List<String> words = new ArrayList<>(List.of(text.split("\\b")));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(words.size());
      switch (random.nextInt(6)) {
        case 0 -> words.subList(at + 1, words.size()).clear();
        case 1, 2 -> words.set(at, words.get(random.nextInt(words.size())));
        case 3 -> {
          List<String> lines = new ArrayList<>(String.join("", words).lines().toList());
          lines.add("");
          lines.set(random.nextInt(lines.size()), lines.get(random.nextInt(lines.size())));
          words = new ArrayList<>(List.of(String.join("\n", lines).split("\\b")));
        }
        default -> words.set(at, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
      }
    }
    return String.join("", words);
  }

  private void assertResultOrRefusal(String clean, Function<Path, Importer.Result> importer)
      throws IOException {
    Random random = new Random(1);
    Path file = directory.resolve("damaged");
    int imported = 0;
    for (int i = 0; i < TRIES; i++) {
      String text = damaged(clean, random);
      Files.writeString(file, text);
      try {
        Scenario scenario = importer.apply(file).scenario();
        assertThat(ScenarioReader.parse(ScenarioWriter.BRIEF.text(scenario))).isEqualTo(scenario);
        imported++;
      } catch (InputException e) {
        assertThat(e.getMessage()).as(text).startsWith(file.toString());
      } catch (RuntimeException e) {
        throw new AssertionError(text, e);
      }
    }
    assertThat(imported).isStrictlyBetween(0, TRIES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "zoo.graphml",
        "zoo.gml",
        "two-level.brite",
        "latencies.intra",
        "as.inet",
        "zones.xml",
        "cabinets.xml"
      })
  void topologies(String name) throws IOException {
    String clean = TextFiles.read(Fixtures.DIRECTORY.resolve(name));
    assertResultOrRefusal(clean, file -> Importer.read(file, options(null)));
  }

  @Test
  void edgeLists() throws IOException {
    assertResultOrRefusal(
        TextFiles.read(Fixtures.CAMPUS), file -> Importer.read(file, options(null)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,from,to,size,rate,count,start\nx,lab,core,2MB,,,2s\ny,core,lab,,1Mbps,4,\n",
        ",lab,core\nlab,0,2MB\ncore,3 flows,1Mbps\n"
      })
  void matrices(String clean) throws IOException {
    assertResultOrRefusal(clean, file -> Importer.read(Fixtures.CAMPUS, options(file)));
  }
}
