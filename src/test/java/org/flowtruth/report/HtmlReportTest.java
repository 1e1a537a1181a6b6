package org.flowtruth.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flowtruth.report.StoredStudy.rates;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import com.sun.security.auth.module.UnixSystem;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Warning;
import org.flowtruth.report.draw.ImageFormat;
import org.flowtruth.report.draw.Width;
import org.flowtruth.report.figure.Selection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
  private static final String HOSTILE =
      "</script><!--<script><img src=x onerror=alert(1)><b>\"'&amp;é";

  /** The page does not depend on the figures' files, so few are written. */
  private static final Selection PAGE =
      new Selection(
          Set.of(),
          List.of(),
          null,
          null,
          null,
          null,
          null,
          Set.of(Width.TWO_COLUMNS),
          Set.of(ImageFormat.SVG));

  @TempDir Path directory;

  @Test
  void aReaderSortsFiltersAndOpensScenariosInChromium() throws Exception {
    Map<String, String> swept = Map.of(HOSTILE, "<b>");
    Outcome warned =
        rates(0.1, -2, 0.3).plusWarnings(List.of(new Warning("doubt", HOSTILE, List.of())));
    new StoredStudy(directory.resolve("study"), HOSTILE, List.of(HOSTILE, "lv08"))
        .add("nine", swept, rates(9), rates(0))
        .add("ten", swept, rates(10), rates(0))
        .add("none", swept, Outcome.unsupported(HOSTILE), rates(0))
        .add(HOSTILE, swept, warned, rates(0, 0, 0))
        .add("two", swept, rates(2), rates(0))
        .repeatedTo(205)
        .finish();
    new StudyReport(directory.resolve("study"), PAGE).writeInto(directory.resolve("out"));
    Files.move(directory.resolve("out/report.html"), directory.resolve("report.html"));

    Map<String, List<String>> seen = browse();

    assertThat(seen.get("heading")).containsExactly(HOSTILE);
    assertThat(seen.get("ranked")).containsExactly("lv08", HOSTILE);
    assertThat(seen.get("firstRows")).containsExactly("200");
    assertThat(seen.get("allRows")).containsExactly("205");
    assertThat(seen.get("worstFirst")).containsOnly("10.000");
    assertThat(seen.get("bestFirst")).containsOnly("0.800");
    assertThat(seen.get("last")).containsOnly("unsupported");
    assertThat(seen.get("filtered")).containsExactly(HOSTILE);
    assertThat(seen.get("opened"))
        .containsExactly(
            "true",
            HOSTILE,
            "Ground truth: ns-3, seeds 7. Scenario file: by-scenario/s3.json",
            HOSTILE + ": doubt: " + HOSTILE);
    assertThat(seen.get("flows")).containsExactly("f1", "f2", "f0");
    assertThat(seen.get("worstFlow"))
        .containsExactly("f1", "a → b", "1", "ok", "0.1353", "-2.000", "", "1", "0.000", "");
    assertThat(seen.get("fastestFirst")).containsExactly("f2", "f0", "f1");
    assertThat(seen.get("closed")).containsExactly("false");
    assertThat(seen.get("injected")).isEmpty();
    assertThat(seen.get("scripts")).containsExactly("2");
    assertThat(seen.get("figures")).contains("figures/sorted-error", "figures/ranking");
    assertThat(seen.get("brokenFigures")).isEmpty();
    assertThat(seen.get("words"))
        .contains(
            "doubt",
            "unsupported",
            "41",
            "3.37",
            "7",
            "lv08:k=1",
            "flowtruth study '" + HOSTILE + "' --out out");
  }

  private Map<String, List<String>> browse() throws Exception {
    try (InputStream driver = getClass().getResourceAsStream("driver.html")) {
      Files.copy(driver, directory.resolve("driver.html"));
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + directory.resolve("profile"),
                "--allow-file-access-from-files",
                "--dump-dom",
                directory.resolve("driver.html").toUri().toString()));
    if (new UnixSystem().getUid() == 0) {
      command.add(1, "--no-sandbox");
    }
    String dom = Tool.run(directory, command.toArray(String[]::new));
    Matcher seen = Pattern.compile("<pre id=\"seen\">(.+?)</pre>").matcher(dom);
    assertThat(seen.find()).as("the driver reached its end").isTrue();
    return new Gson()
        .fromJson(
            URLDecoder.decode(seen.group(1), StandardCharsets.UTF_8),
            new TypeToken<Map<String, List<String>>>() {});
  }

  @Test
  void aLargeStudyGivesASmallPageThatSaysWhatItLeftOut() throws Exception {
    Random random = new Random(1);
    StoredStudy study = new StoredStudy(directory, "large", MadeUpStudy.TWO_MODELS);
    for (int s = 0; s < 10; s++) {
      study.add("s" + s, Map.of(), rates(random.nextDouble(), 1), rates(random.nextDouble(), 0));
    }
    new StudyReport(study.repeatedTo(10_000).finish(), PAGE).writeInto(directory);
    Path page = directory.resolve("report.html");
    assertThat(Files.size(page)).isLessThan(3_000_000);
    assertThat(Files.readString(page))
        .contains("flows are left out for all but the worst 500 of 10000 scenarios", "copy-9999");
  }
}
