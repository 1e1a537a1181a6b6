package org.flowtruth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.install.Ns3Worker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorCommandTest {
  @TempDir Path directory;

  @Test
  void aCompleteMachinePasses() {
    Cli cli = Cli.run("doctor");
    assertThat(cli.status()).as(cli.out()).isZero();
    assertThat(cli.out()).containsPattern("ok +worker +ns-3\\.").containsPattern("ok +fonts");
  }

  @Test
  void eachLackComesWithItsMend() throws IOException {
    ProcessBuilder doctor = Cli.process("doctor");
    doctor.environment().remove("CXX");
    doctor.environment().put("PATH", directory.toString());
    doctor.environment().put("FLOWTRUTH_CACHE", Files.createFile(directory.resolve("file")) + "/x");
    Process process = doctor.start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.onExit().join().exitValue()).isEqualTo(1);
    assertThat(out)
        .containsPattern("MISSING +compiler .*apt-get install g\\+\\+")
        .containsPattern("MISSING +ZeroMQ .*cppzmq-dev")
        .containsPattern("MISSING +cache .*FLOWTRUTH_CACHE")
        .containsPattern("optional +Slurm");
  }

  @Test
  void processesThatStartTogetherShareOneBuild() throws IOException {
    // To save a real build's time, this compiler is slow, lists its outputs and copies the worker.
    Path compiler =
        Files.writeString(
            directory.resolve("compiler"),
            """
            #!/bin/sh
            cat > /dev/null
            while [ $# -gt 0 ] && [ "$1" != -o ]; do shift; done
            [ $# -eq 0 ] || { echo "$2" >> "$0.log"; sleep 1; cp "$REAL_WORKER" "$2"; }
            """);
    assertThat(compiler.toFile().setExecutable(true)).isTrue();
    ProcessBuilder doctor = Cli.process("doctor").redirectOutput(ProcessBuilder.Redirect.DISCARD);
    doctor.environment().put("CXX", compiler.toString());
    doctor.environment().put("FLOWTRUTH_CACHE", directory.resolve("a cache").toString());
    Path real = Ns3Worker.locate(Ns3Settings.defaults()).binary();
    doctor.environment().put("REAL_WORKER", real.toString());
    List<Process> both = List.of(doctor.start(), doctor.start());
    assertThat(both).allMatch(process -> process.onExit().join().exitValue() == 0);
    assertThat(Files.readAllLines(directory.resolve("compiler.log")))
        .containsExactly("worker.o", "flowtruth-ns3");
  }

  @Test
  void badOptionsAreBadInput() {
    assertThat(Cli.run("doctor", "--ns3-prefix", directory).status()).isEqualTo(2);
    assertThat(Cli.run("doctor", "--jobs", 0).err()).contains("--jobs: 0 is out of range");
    assertThat(Cli.run("doctor", "--stall-timeout", "0s").status()).isEqualTo(2);
    assertThat(Cli.run("doctor", "--run-timeout", "0s").status()).isEqualTo(2);
  }
}
