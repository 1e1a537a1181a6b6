package org.flowtruth.model.maxmin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.flowtruth.Reference;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.model.ModelCatalog;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SimGridAgreementTest {
  static List<Reference> references() throws IOException {
    try (Stream<Path> files = Files.list(Reference.DIRECTORY)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".json"))
          .sorted()
          .map(name -> new Reference(name.replace(".json", "")))
          .filter(
              reference ->
                  !List.of("mixed-101", "codel-101", "racks-101").contains(reference.name()))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("references")
  void givesSimGridsRatesToOnePartInAMillion(Reference reference) {
    assertAgrees(reference, "lv08-cross", "simgrid_bps");
    assertAgrees(reference, "lv08", "simgrid_no_cross_bps");
  }

  private static void assertAgrees(Reference reference, String model, String column) {
    Outcome outcome =
        ModelCatalog.standard().resolve(model).run(reference.scenario(), RunOptions.of(1));
    double[] expectedBps = reference.ratesBps(column);
    assertThat(outcome.flows()).hasSize(expectedBps.length);
    for (int f = 0; f < expectedBps.length; f++) {
      assertThat(outcome.flows().get(f).goodputBps())
          .isCloseTo(expectedBps[f], withinPercentage(1e-4));
    }
  }
}
