package org.flowtruth.model.shared.queueing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;

class LinkCappingTest {
  @Test
  void theMostCongestedLinkScalesFirstAndLeavesDatagramsAlone() {
    Scenario scenario =
        Networks.parse(
            """
            'tcp': {'mss': 970},
            'links': [{'a': 'a', 'b': 'b', 'bandwidth': '10Mbps', 'latency': '1s'},
                      {'a': 'b', 'b': 'c', 'bandwidth': '3Mbps', 'latency': '1ms'}],
            'flows': [{'id': 'long', 'from': 'a', 'to': 'c'}, {'id': 'short', 'from': 'a', 'to': 'b'},
                      {'id': 'udp', 'from': 'b', 'to': 'c', 'kind': 'udp', 'rate': '970kbps'}]
            """);
    NetworkState state = new NetworkState(scenario, new RenoLaw(false, 1));
    IntStream.range(0, 3).forEach(flow -> state.setActive(flow, true));
    state.emptyQueues();
    state.updateFlows();
    LinkCapping capping = new LinkCapping(state);
    capping.apply(-1);
    // Both want 17.7 Mbit/s: 8.8 times the 2 free on b->c, and together 3.5 times a->b.
    assertThat(state.sendRate(0) * 8 * 1024).isCloseTo(2e6, within(1e-3));
    assertThat(state.sendRate(1) * 8 * 1024).isCloseTo(8e6, within(1e-3));
    assertThat(state.sendRate(2)).isEqualTo(125);
    assertThat(IntStream.range(0, 3).map(capping::cappedBy)).containsExactly(2, 0, -1);
  }
}
