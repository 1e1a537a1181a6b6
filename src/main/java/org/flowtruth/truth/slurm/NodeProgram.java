package org.flowtruth.truth.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.flowtruth.engine.Outcome;
import org.flowtruth.ns3.protocol.Ns3Protocol;
import org.flowtruth.truth.LeanTruth;
import org.flowtruth.truth.Ns3Truth;
import org.flowtruth.truth.Run;
import org.flowtruth.truth.TruthEngine;

/** A truth as a node runs it: {@code ./worker --file REQUEST RESULT}. */
interface NodeProgram {
  String WORKER = "worker";

  /** Puts {@link #WORKER} in a directory with all it needs, as the nodes may see no other. */
  void install(Path directory) throws IOException;

  String request(Run run);

  Outcome parse(Run run, String result);

  static NodeProgram of(TruthEngine engine) {
    if (engine instanceof Ns3Truth ns3) {
      return new Ns3(ns3);
    }
    if (engine instanceof LeanTruth) {
      return new LeanProgram();
    }
    throw new IllegalArgumentException(engine.title() + " has no program for the nodes");
  }

  /** The worker of one ns-3. */
  record Ns3(Ns3Truth truth) implements NodeProgram {
    @Override
    public void install(Path directory) throws IOException {
      Files.copy(
          truth.worker().fileBinary(),
          directory.resolve(WORKER),
          StandardCopyOption.COPY_ATTRIBUTES);
    }

    @Override
    public String request(Run run) {
      return Ns3Protocol.request(run.scenario().get(), run.options());
    }

    @Override
    public Outcome parse(Run run, String result) {
      return Ns3Protocol.parse(result, run.scenario().get(), run.options());
    }
  }
}
