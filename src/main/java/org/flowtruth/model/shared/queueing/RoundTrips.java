package org.flowtruth.model.shared.queueing;

import java.util.Arrays;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/**
 * The channels that each flow's packets cross, in flat arrays. A flow's hops are numbered in a row:
 * those of its data, then those of its ACKs, of which datagrams have none.
 */
public final class RoundTrips {
  private final int[] firstHop;
  private final int[] firstAckHop;
  private final int[] hopChannel;
  private final int[] hopFlow;
  private final int[] firstCrossing;
  private final int[] crossings;

  /** Numbers the hops of all the flows, active or not. */
  public RoundTrips(Scenario scenario) {
    int flows = scenario.flows().size();
    int[][] routes = new int[flows][];
    firstHop = new int[flows + 1];
    firstAckHop = new int[flows];
    for (int f = 0; f < flows; f++) {
      routes[f] = scenario.route(f);
      boolean acked = !(scenario.flows().get(f).traffic() instanceof Traffic.Udp);
      firstAckHop[f] = firstHop[f] + routes[f].length;
      firstHop[f + 1] = firstAckHop[f] + (acked ? routes[f].length : 0);
    }
    hopChannel = new int[firstHop[flows]];
    hopFlow = new int[hopChannel.length];
    firstCrossing = new int[scenario.network().channelCount() + 1];
    for (int f = 0; f < flows; f++) {
      for (int hop = firstHop[f]; hop < firstHop[f + 1]; hop++) {
        hopFlow[hop] = f;
        hopChannel[hop] =
            hop < firstAckHop[f]
                ? routes[f][hop - firstHop[f]]
                : Network.reverse(routes[f][firstHop[f + 1] - 1 - hop]);
        firstCrossing[hopChannel[hop] + 1]++;
      }
    }
    for (int c = 1; c < firstCrossing.length; c++) {
      firstCrossing[c] += firstCrossing[c - 1];
    }
    crossings = new int[hopChannel.length];
    int[] next = Arrays.copyOf(firstCrossing, firstCrossing.length);
    for (int hop = 0; hop < hopChannel.length; hop++) {
      crossings[next[hopChannel[hop]]++] = hop;
    }
  }

  public int hopCount() {
    return hopChannel.length;
  }

  public int firstHop(int flow) {
    return firstHop[flow];
  }

  /** One past the flow's last data hop. */
  public int firstAckHop(int flow) {
    return firstAckHop[flow];
  }

  /** One past the flow's last hop. */
  public int endHop(int flow) {
    return firstHop[flow + 1];
  }

  public int channel(int hop) {
    return hopChannel[hop];
  }

  public int flow(int hop) {
    return hopFlow[hop];
  }

  public boolean carriesData(int hop) {
    return hop < firstAckHop[hopFlow[hop]];
  }

  /** How many hops, of data or ACKs, lie on a channel. */
  public int crossingCount(int channel) {
    return firstCrossing[channel + 1] - firstCrossing[channel];
  }

  /** One of the hops that lie on a channel. */
  public int crossing(int channel, int index) {
    return crossings[firstCrossing[channel] + index];
  }
}
