package org.flowtruth.model.shared.validity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.flowtruth.engine.Warning;
import org.flowtruth.generate.Generators;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidityTest {
  private static Scenario link(String settings) {
    return Generators.generate("single-link", List.of(settings.split(" ")), 1, 1).get(0).scenario();
  }

  private static List<String> codes(String settings) {
    return Validity.check(link(settings)).stream().map(Warning::code).toList();
  }

  /** Each row: a code, settings that earn it, and a change that mends them. */
  @ParameterizedTest
  @CsvSource({
    "timeouts, flows=60 bandwidth=1Mbps queue.type=red, queue.type=droptail queue.limit=400",
    "timeouts, flows=60 bandwidth=1Mbps queue.type=codel, bandwidth=200Mbps",
    "short-transfer, flows=1 size=20kB measure.mode=all-completions, size=50MB",
    "slow-convergence, flows=2 queue.limit=600, measure.duration=1000s",
    "rtt-above-rto, flows=4 bandwidth=1Mbps queue.limit=500, queue.limit=30",
    "timer-trap, flows=8 tcp.minRto=200ms, tcp.delayedAckTimeout=40ms",
    "overload, flows=1 background.kind=udp background.rate=6Mbps, bandwidth=10Mbps",
    "unchecked, flows=2001, flows=20"
  })
  void warnsUntilTheCauseIsMended(String code, String settings, String mend) {
    assertThat(codes(settings)).contains(code);
    StringBuilder mended = new StringBuilder(mend);
    for (String setting : settings.split(" ", -1)) {
      if (!(" " + mend).contains(" " + setting.substring(0, setting.indexOf('=') + 1))) {
        mended.append(' ').append(setting);
      }
    }
    assertThat(codes(mended.toString())).doesNotContain(code);
  }

  @Test
  void tameScenariosGetNoWarning() {
    assertThat(codes("flows=4 queue.type=red")).isEmpty();
    assertThat(codes("flows=4 reverseFlows=1 queue.limit=2000 tcp.maxWindow=64KiB")).isEmpty();
  }

  @Test
  void namesOnlyTheFlowsConcerned() {
    assertThat(
            Validity.check(
                link(
                    "flows=1 reverseFlows=1 background.kind=udp background.rate=6Mbps reverseRatio=4")))
        .filteredOn(warning -> warning.code().equals("overload"))
        .singleElement()
        .satisfies(warning -> assertThat(warning.flows()).containsExactly("f0"));
  }

  @Test
  void hundredsOfShortFlowsAreNotTooLarge() {
    assertThat(codes("workload.flows=500 workload.sizes=20kB")).containsExactly("short-transfer");
  }
}
