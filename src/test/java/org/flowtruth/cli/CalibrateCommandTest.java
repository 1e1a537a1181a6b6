package org.flowtruth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flowtruth.Reference;
import org.flowtruth.format.ParameterFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrateCommandTest {
  @TempDir Path directory;

  private Cli calibrate(Path out, String words) {
    List<Object> args =
        new ArrayList<>(List.of("calibrate", "--out", out, "--store", directory.resolve("store")));
    args.addAll(List.of(words.split(" ")));
    return Cli.run(args.toArray());
  }

  @Test
  void fitsOnRealNs3AndWritesAFileThatRunAccepts() throws IOException {
    Path file = directory.resolve("mine.json");
    Path scenario = new Reference("duplex-deep-1-0").file();
    String quick = "--model lv08-cross --bandwidth 1Mbps --duration 9s --replications 1 ";
    Cli fit = calibrate(file, quick + "--scenario " + scenario);
    assertThat(fit.status()).as(fit.err()).isZero();
    assertThat(fit.out()).contains("low_95", "epsilon", "held-out");
    // The default of 13 one-way latencies is far too long for a first window of ten segments.
    assertThat(Double.parseDouble(ParameterFile.read(file).values().get("alpha"))).isLessThan(10);
    assertThat(Files.readString(file)).contains("64KiB", "\"limit\": 2000", "intervals");

    double beta = Double.parseDouble(ParameterFile.read(file).values().get("beta"));
    Cli run = Cli.run("run", scenario, "--engine", file);
    assertThat(run.rows("goodput_bps").get(0).number("goodput_bps"))
        .isBetween(beta * 1e7 - 1, beta * 1e7 + 1);

    Path again = directory.resolve("again.json");
    calibrate(again, quick + "queue.limit=2000 tcp.maxWindow=64KiB");
    assertThat(again).hasSameTextualContentAs(file);
  }

  @ParameterizedTest
  @CsvSource({
    "a.json, --model maxmin, no positive number to fit",
    "a.json, --model lv08 --fit epsilon, epsilon starts at 0",
    "a.json, --model lv08 --fit gama, gamma",
    "a.json, --model lv08 flows=3, only tcp and queue",
    "a.json, --model lv08 tcp.variant=tahoe, tahoe",
    "a.json, --model lv08 --scenario b.json tcp.ecn=true, in one way",
    "a.json, --model lv08 --scenario missing.json, missing.json",
    "a.json, --model aimd queue.type=codel, cannot represent",
    "a.json, --model exec:/bin/true, declares no parameters",
    "a.json, --model lv08 --replications 0, --replications",
    "a.json, --model lv08 --duration 0s, --duration",
    "a.txt, --model lv08, ends in .json"
  })
  void badInputIsRefusedBeforeAnythingRuns(String out, String words, String message) {
    Cli refused = calibrate(directory.resolve(out), words);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(message);
    assertThat(directory).isEmptyDirectory();
  }
}
