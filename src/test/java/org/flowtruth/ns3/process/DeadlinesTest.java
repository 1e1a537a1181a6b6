package org.flowtruth.ns3.process;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.Time;
import org.junit.jupiter.api.Test;

class DeadlinesTest {
  private final Deadlines deadlines =
      new Deadlines(Ns3Settings.defaults().withLimits(new Time(3), null));

  @Test
  void heartbeatsKeepARunAliveOnlyWhileItAdvances() throws WorkerFault {
    for (int second = 1; second <= 1000; second++) {
      deadlines.heartbeat(Math.max(0, second - 500) * 1e-9, Math.min(second, 500));
      deadlines.tick(1);
    }
    assertThatThrownBy(
            () -> {
              for (int second = 0; second < 3; second++) {
                deadlines.heartbeat(500 * 1e-9, 500);
                deadlines.tick(1);
              }
            })
        .hasMessageContaining("no progress for 3s");
  }

  @Test
  void anHourOfSuspensionIsNotAHang() {
    assertThatCode(() -> deadlines.tick(3600)).doesNotThrowAnyException();
  }
}
