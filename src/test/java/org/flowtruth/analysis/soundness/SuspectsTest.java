package org.flowtruth.analysis.soundness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Warning;
import org.flowtruth.generate.Generators;
import org.flowtruth.model.shared.validity.Validity;
import org.flowtruth.report.StoredStudy;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;

class SuspectsTest {
  private static Outcome mbps(double... rates) {
    return StoredStudy.rates(Arrays.stream(rates).map(Math::log).toArray());
  }

  private static Scenario link(String... settings) {
    return Generators.generate("single-link", List.of(settings), 1, 1).get(0).scenario();
  }

  @Test
  void biasAndScatterBothCountAndTheWorstComesFirst() {
    Suspects suspects = new Suspects(link("flows=4"), mbps(1, 1, 1, 1));
    // In root mean square the flows are off by factors of 1.7, 2, 1 and 3.1.
    suspects.add(mbps(1.7, 2, 1, 0.4));
    suspects.add(mbps(1.7, 0.5, 1, 0.27));
    assertThat(suspects.beyond(Suspects.FACTOR)).containsExactly("f3", "f1");
    assertThat(suspects.worstCase()).contains("for f3 the model gives 2.5 to 3.7 times");
  }

  /**
   * Counted as fourfold, one starved run in n is a factor of 4^(1/sqrt n): 1.86 for 5, 1.76 for 6.
   */
  @Test
  void oneStarvedRunDoesNotOutweighTheRest() {
    Suspects suspects = new Suspects(link("flows=1"), mbps(1));
    suspects.add(mbps(0.001));
    while (suspects.runs() < 5) {
      suspects.add(mbps(1));
    }
    assertThat(suspects.beyond(Suspects.FACTOR)).containsExactly("f0");
    suspects.add(mbps(1));
    assertThat(suspects.beyond(Suspects.FACTOR)).isEmpty();
  }

  @Test
  void rulesAreNarrowedToTheSuspectsButNotTheTimerTrapOrAUsersWarning() {
    Scenario scenario = link("flows=2", "queue.limit=600", "tcp.minRto=200ms");
    Outcome prediction =
        mbps(1, 1)
            .plusWarnings(Validity.check(scenario))
            .plusWarnings(List.of(new Warning("timeouts", "a user's own", List.of("f0"))));
    assertThat(Suspects.borneOut(scenario, prediction, List.of(mbps(1, 3))).warnings())
        .extracting(warning -> warning.code() + warning.flows())
        .containsExactly(
            "slow-convergence[f1]", "rtt-above-rto[f1]", "timer-trap[f0, f1]", "timeouts[f0]");
    assertThat(Suspects.borneOut(scenario, prediction, List.of(mbps(1, 1))).warnings())
        .extracting(Warning::code)
        .containsExactly("timer-trap", "timeouts");
  }
}
