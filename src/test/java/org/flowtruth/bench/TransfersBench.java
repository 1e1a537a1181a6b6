package org.flowtruth.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.generate.Generators;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.ns3.protocol.Ns3Protocol;
import org.flowtruth.scenario.Scenario;

/** ns-3's CPU time for ten times the DCTCP flows, at half load on a leaf-spine of 10 Gbit/s. */
public final class TransfersBench {
  private static final RunOptions OPTIONS = new RunOptions(1, true);
  private static final String PARAMETERS =
      """
      {"racks": %d, "hosts": %d, "spines": 2, "tcp": {"preset": "datacentre", "variant": "dctcp"},
       "workload": {"sizes": {"distribution": "exponential", "mean": "10kB"}, "load": 0.5, "flows": %d}}""";

  private TransfersBench() {}

  public static void main(String[] args) throws IOException {
    Ns3Worker worker = Ns3Worker.locate(Ns3Settings.defaults());
    for (int[] size : new int[][] {{4, 8, 2_000}, {16, 16, 10_000}}) {
      double few = cpuSeconds(worker, size[0], size[1], size[2]);
      double many = cpuSeconds(worker, size[0], size[1], 10 * size[2]);
      System.out.printf(Locale.ROOT, "ten times the flows: %.1f times the time%n", many / few);
    }
  }

  private static double cpuSeconds(Ns3Worker worker, int racks, int hosts, int flows)
      throws IOException {
    Scenario scenario =
        Generators.generate("leaf-spine", PARAMETERS.formatted(racks, hosts, flows), 1);
    Path request = Files.createDirectories(WorkerBench.DIRECTORY).resolve("transfers.json");
    Path result = request.resolveSibling("transfers-result.json");
    Files.writeString(request, Ns3Protocol.request(scenario, OPTIONS));
    double seconds = WorkerBench.cpuSeconds(worker.fileCommand(request, result));
    Outcome outcome = Ns3Protocol.parse(Files.readString(result), scenario, OPTIONS);
    if (!outcome.isOk()) {
      throw new IOException(outcome.message());
    }
    System.out.printf(
        Locale.ROOT,
        "%d flows on %d hosts: %.2f s, and a result of %.1f MB%n",
        flows,
        racks * hosts,
        seconds,
        Files.size(result) / 1e6);
    return seconds;
  }
}
