package org.flowtruth;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowtruth.report.Tool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types the tutorial's commands into a shell, in a directory that looks like a built checkout. */
class TutorialTest {
  static final Path PAGE = Path.of("docs/tutorial.md");

  @Test
  void everyCommandWorksAndPrintsWhatThePageShows(@TempDir Path checkout) throws Exception {
    for (String name : List.of("flowtruth", "examples")) {
      Files.createSymbolicLink(checkout.resolve(name), Path.of(name).toAbsolutePath());
    }
    List<String> transcripts =
        Pattern.compile("(?s)```console\n(.*?)```")
            .matcher(Files.readString(PAGE))
            .results()
            .flatMap(block -> Stream.of(block.group(1).split("(?m)^(?=\\$ )")))
            .toList();
    assertThat(transcripts).hasSize(10);
    for (String transcript : transcripts) {
      List<String> lines = transcript.lines().toList();
      String printed =
          Tool.run(checkout, "sh", "-c", "{ " + lines.get(0).substring(2) + "; } 2>&1");
      lines.stream()
          .skip(1)
          .forEach(
              line ->
                  assertThat(roughly(printed)).as(lines.get(0)).contains(roughly(line).strip()));
    }
  }

  /** Decimals differ a little from one ns-3 to the next; counts and words must not. */
  private static String roughly(String text) {
    return text.replaceAll("(?<=\\d)\\.\\d+", "").replaceAll(" +", " ");
  }
}
