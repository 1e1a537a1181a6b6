package org.flowtruth.ns3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flowtruth.ns3.RealNs3.ENGINE;
import static org.flowtruth.ns3.RealNs3.flows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Status;
import org.flowtruth.engine.Warning;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.ns3.protocol.Ns3Protocol;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same request gives the same result, however it reaches the worker. */
class Ns3RepeatTest {
  private static final RunOptions OPTIONS = new RunOptions(-7, true);
  private static final Scenario MIXED =
      flows("'count': 2", "'kind': 'mice', 'arrivalRate': 3, 'size': '5kB'")
          .queue("'type': 'red'")
          .link("'loss': 0.001")
          .tcp("'minRto': '200ms'")
          .measure("'warmup': '1s', 'duration': '5s'")
          .scenario();

  @TempDir Path directory;

  @Test
  void whateverRanBeforeOrBeside() {
    Outcome first;
    try (Ns3Engine single = Ns3Engine.open(Ns3Settings.defaults().withJobs(1))) {
      first = single.run(MIXED, OPTIONS);
      Outcome other = single.run(MIXED, new RunOptions(8, true));
      assertThat(other.flows()).isNotEqualTo(first.flows());
      assertThat(single.run(MIXED, OPTIONS)).isEqualTo(first);
    }
    assertThat(IntStream.range(0, 5).parallel().mapToObj(i -> ENGINE.run(MIXED, OPTIONS)))
        .containsOnly(first);
    assertThat(ENGINE.run(MIXED, RunOptions.of(-7))).isEqualTo(first.withSeries(List.of()));
  }

  @Test
  void filesGiveWhatTheSocketGivesWhateverTheEnvironment() throws IOException {
    String result = throughFiles(Ns3Protocol.request(MIXED, OPTIONS));
    Outcome outcome = Ns3Protocol.parse(result, MIXED, OPTIONS);
    assertThat(outcome).isEqualTo(ENGINE.run(MIXED, OPTIONS));
    assertThat(outcome.warnings()).extracting(Warning::code).contains("timer-trap");
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("request", "result");

    assertThat(Ns3Protocol.parse(result, MIXED, new RunOptions(8, true)).message())
        .contains("another request");
    for (String damaged :
        List.of("", result.substring(0, 500), result.replace("goodput_bps", "x"), "[]")) {
      assertThat(Ns3Protocol.parse(damaged, MIXED, OPTIONS).status()).isEqualTo(Status.FAILED);
    }
  }

  @Test
  void theWorkerRefusesARequestOfAnotherProtocolOrInPieces() throws IOException {
    String request = Ns3Protocol.request(MIXED, OPTIONS);
    String newer = throughFiles(request.replace("\"protocol\": 1", "\"protocol\": 2"));
    assertThat(Ns3Protocol.parse(newer, MIXED, OPTIONS).message()).contains("is of protocol 2");
    String cut = throughFiles(request.substring(0, 100));
    assertThat(Ns3Protocol.parse(cut, MIXED, OPTIONS).message()).contains("parse error");
  }

  @Test
  void aResultOfManyMessagesArrivesWhole() {
    Outcome outcome =
        flows("'kind': 'udp', 'rate': '1Mbps'")
            .measure("'warmup': '0s', 'duration': '2s', 'sampleInterval': '10us'")
            .run();
    assertThat(outcome.series()).hasSize(5).allMatch(series -> series.values().length == 200_000);
  }

  private String throughFiles(String request) throws IOException {
    Path in = Files.writeString(directory.resolve("request"), request);
    Path out = directory.resolve("result");
    ProcessBuilder worker =
        new ProcessBuilder(Ns3Worker.locate(Ns3Settings.defaults()).fileCommand(in, out));
    worker.environment().put("NS_ATTRIBUTE_DEFAULT", "ns3::TcpSocketBase::ReTxThreshold=9");
    worker.environment().put("NS_GLOBAL_VALUE", "RngSeed=5;RngRun=5");
    assertThat(worker.start().onExit().join().exitValue()).isZero();
    return Files.readString(out);
  }
}
