package org.flowtruth;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.ScenarioReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's transcripts, and follows its links, so that it cannot drift from the code. */
class ManualTest {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    for (String directory : List.of("docs", "validation", "results")) {
      try (Stream<Path> files = Files.walk(Path.of(directory))) {
        files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
      }
    }
    return pages;
  }

  /** The tutorial needs a shell, and has a test of its own. */
  static List<Path> referencePages() throws IOException {
    return pages().stream().filter(page -> !page.equals(TutorialTest.PAGE)).toList();
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @ParameterizedTest
  @MethodSource("referencePages")
  void transcriptsPrintWhatTheyShow(Path page, @TempDir Path scratch) throws IOException {
    for (String block : matches("(?s)```console\n(.*?)```", Files.readString(page))) {
      for (String transcript : block.split("(?m)^(?=\\$ )")) {
        List<String> lines =
            transcript.replaceAll("(?m)(?<=^| |=)out/", scratch + "/").lines().toList();
        assertThat(lines.get(0)).startsWith("$ flowtruth");
        String[] command = lines.get(0).substring("$ flowtruth".length()).split(" > (?=/)", 2);
        Cli run = Cli.run(WORD.matcher(command[0]).results().map(ManualTest::unquoted).toArray());
        if (command.length == 2) {
          Files.writeString(Path.of(command[1]), run.out());
        }
        assertThat(run.status()).as(lines.get(0) + "\n" + run.err()).isZero();
        lines.stream()
            .skip(1)
            .forEach(
                line -> assertThat(run.out() + run.err()).as(lines.get(0)).contains(line.strip()));
      }
    }
  }

  private static String unquoted(MatchResult word) {
    return word.group(1) == null ? word.group(2) : word.group(1);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (String link : matches("\\]\\((?!https?:)([^) ]+)\\)", Files.readString(page))) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      assertThat(target).as(link).exists();
      if (parts.length == 2) {
        assertThat(matches("(?m)^#+ (.*)$", Files.readString(target)))
            .as(link)
            .anyMatch(
                heading ->
                    heading
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-')
                        .equalsIgnoreCase(parts[1]));
      }
    }
  }

  static List<Path> studies() throws IOException {
    try (Stream<Path> files =
        Stream.concat(Files.walk(Path.of("validation")), Files.walk(Path.of("examples")))) {
      return files.filter(file -> file.toString().endsWith("study.json")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("studies")
  void everyShippedStudyIsValidAndItsScenariosCanBeMade(Path study, @TempDir Path scratch)
      throws IOException {
    Cli run = Cli.run("study", onTheDefaultNs3(study, scratch), "--dry-run");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).containsPattern("scenarios: [1-9]");
  }

  /** Few machines have the versions that a study names. */
  private static Path onTheDefaultNs3(Path study, Path scratch) throws IOException {
    String text = Files.readString(study);
    if (!text.contains("ns3@")) {
      return study;
    }
    return Files.writeString(
        scratch.resolve("study.json"),
        text.replaceAll("\"ns3@[\\d.]+\"(, \"ns3@[\\d.]+\")*", "\"ns3\"")
            .replace("\"file\": \"", "\"file\": \"" + study.toAbsolutePath().getParent() + "/"));
  }

  @Test
  void theScenarioPagesExampleIsAScenario() throws IOException {
    String json =
        matches("(?s)```json\n(.*?)```", Files.readString(Path.of("docs/scenario.md"))).get(0);
    assertThat(ScenarioReader.parse(json).flows()).hasSize(3);
  }

  @Test
  void everyCommandHasHelpWithAnExampleAndIsCompleted() {
    List<String> commands = matches("(?m)^  ([a-z]+)  ", Cli.run("--help").out());
    assertThat(commands)
        .contains(
            "run",
            "compare",
            "study",
            "hunt",
            "shrink",
            "explain",
            "calibrate",
            "filter",
            "plot",
            "generate",
            "models",
            "doctor",
            "import",
            "export");
    String completion = Cli.run("completion").out();
    for (String command : commands) {
      assertThat(Cli.run(command, "--help").out()).contains("Example", "flowtruth " + command);
      assertThat(completion).contains("_picocli_flowtruth_" + command);
    }
  }

  @Test
  void everyModelIsInTheManualWithItsPaperAndLimits() throws IOException {
    List<String> models = matches("(?m)^([a-z0-9-]+): ", Cli.run("models").out());
    assertThat(models)
        .containsExactlyInAnyOrder(
            "maxmin",
            "lv08",
            "lv08-cross",
            "reno-utility",
            "vegas-utility",
            "approx-sim",
            "mm1k",
            "aimd",
            "fluid",
            "roundtrip",
            "transfers",
            "lean");
    for (String model : models) {
      assertThat(Files.readString(Path.of("docs/models.md"))).contains("`" + model + "`");
      assertThat(Cli.run("models", model).out()).contains("paper: ", "limits: ");
    }
  }
}
