package org.flowtruth.bench;

import java.io.IOException;
import java.util.Locale;
import org.flowtruth.generate.Generators;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.scenario.Scenario;

/** ns-3's CPU time for ten times the DCTCP flows, at half load on a leaf-spine of 10 Gbit/s. */
public final class TransfersBench {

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
    double seconds = TimedRun.ofWorker(worker, scenario).cpuSeconds();
    System.out.printf(Locale.ROOT, "%d flows on %d hosts: %.2f s%n", flows, racks * hosts, seconds);
    return seconds;
  }
}
