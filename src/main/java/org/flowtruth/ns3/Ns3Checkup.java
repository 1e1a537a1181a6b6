package org.flowtruth.ns3;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.ns3.install.CxxCompiler;
import org.flowtruth.ns3.install.Ns3Installation;
import org.flowtruth.ns3.install.WorkerRecipe;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** Tries each thing that running ns-3 needs, and at last a run. */
public final class Ns3Checkup {
  private static final double TRIAL_BPS = 1e6;

  private Ns3Checkup() {}

  /** Builds the worker if all is there and the cache lacks it. */
  public static List<Requirement> of(Ns3Settings settings) {
    List<Requirement> all = new ArrayList<>();
    all.add(Requirement.probe("ns-3", () -> ns3(settings)));
    all.add(Requirement.probe("compiler", () -> CxxCompiler.find().program().toString()));
    all.add(Requirement.probe("ZeroMQ", () -> header("zmq.hpp", "cppzmq-dev libzmq3-dev")));
    all.add(Requirement.probe("JSON", () -> header("nlohmann/json.hpp", "nlohmann-json3-dev")));
    all.add(Requirement.probe("cache", () -> writable(settings.cacheDirectory())));
    all.add(
        all.stream().anyMatch(Requirement::isMissing)
            ? new Requirement("worker", false, false, "not tried; mend the above first")
            : Requirement.probe("worker", () -> trialRun(settings)));
    all.add(Requirement.probe("tcmalloc", Ns3Checkup::tcmalloc).asOptional());
    all.add(Requirement.probe("Slurm", Ns3Checkup::sbatch).asOptional());
    return all;
  }

  private static String ns3(Ns3Settings settings) {
    Ns3Installation ns3 = Ns3Installation.find(settings.prefix());
    return ns3.version()
        + (ns3.isTuned() ? ", tuned," : "")
        + " in "
        + ns3.libraries().get(0).getParent();
  }

  private static String header(String name, String packages) {
    String mend = "; on Debian: apt-get install " + packages;
    if (!Requirement.probe("compiler", () -> CxxCompiler.find().toString()).met()) {
      throw new RunException("it takes a compiler to look for " + name + mend);
    }
    List<String> listIncludes = List.of("-std=c++17", "-x", "c++", "-M", "-");
    if (!CxxCompiler.find().run(listIncludes, "#include <" + name + ">\n").succeeded()) {
      throw new RunException("the compiler does not find " + name + mend);
    }
    return name;
  }

  private static String writable(Path directory) {
    try {
      Files.delete(Files.createTempFile(Files.createDirectories(directory), "probe", ""));
      return directory.toString();
    } catch (IOException e) {
      throw new RunException(
          "cannot write in " + directory + "; set FLOWTRUTH_CACHE to a directory that you can", e);
    }
  }

  private static String trialRun(Ns3Settings settings) {
    Scenario scenario =
        new Scenario(
            "trial",
            Tcp.DEFAULT.withMaxWindow(new Size(1 << 15)),
            List.of(Link.of("a", "b", new Rate(TRIAL_BPS), new Time(0.01), QueueDisc.DEFAULT)),
            List.of(Flow.of("bulk", "a", "b", Traffic.ENDLESS)),
            Measure.steady(new Time(1), new Time(2)));
    try (Ns3Engine engine = Ns3Engine.open(settings)) {
      Outcome outcome = engine.run(scenario, RunOptions.of(1));
      if (!outcome.isOk()) {
        throw new RunException(
            outcome.message() + "; delete " + settings.cacheDirectory() + "/workers to rebuild it");
      }
      double bps = outcome.flows().get(0).goodputBps();
      if (bps < 0.9 * TRIAL_BPS || bps > TRIAL_BPS) {
        throw new RunException(
            "one flow got " + new Rate(bps) + " of a free 1Mbps; do not trust this ns-3");
      }
      return engine.identity();
    }
  }

  private static String tcmalloc() {
    return WorkerRecipe.tcmalloc()
        .map(Path::toString)
        .orElseThrow(
            () ->
                new RunException(
                    "it speeds ns-3 up; on Debian: apt-get install libgoogle-perftools-dev"));
  }

  private static String sbatch() {
    return CxxCompiler.onPath("sbatch")
        .map(Path::toString)
        .orElseThrow(
            () ->
                new RunException(
                    "only study --executor slurm needs it; on Debian: apt-get install"
                        + " slurm-client"));
  }
}
