package org.flowtruth.model.utility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flowtruth.model.utility.Program.Demand;

/**
 * Makes the smallest {@link Program} that shares the free capacity among elastic flows. A channel
 * of one flow becomes that flow's ceiling; one that cannot fill is dropped; and of channels that
 * the same flows use alike, the narrowest stands for all. O(H log H) for H hops.
 */
final class ProgramReduction {
  private final Usage[] usages;
  private final double[] members;
  private final double[] free;
  private final double[] ceilings;
  private final int[] ceilingChannels;
  private final int[] rowChannels;

  private record Use(int flow, double amount) {}

  /** Takes the elastic flows, with the members of each and what each channel has free for them. */
  ProgramReduction(Usage[] usages, double[] members, double[] free) {
    this.usages = usages;
    this.members = members;
    this.free = free;
    ceilings = Arrays.stream(usages).mapToDouble(Usage::rate).toArray();
    ceilingChannels = new int[usages.length];
    Arrays.fill(ceilingChannels, -1);
    List<List<Use>> users = new ArrayList<>(free.length);
    for (int c = 0; c < free.length; c++) {
      users.add(new ArrayList<>());
    }
    for (int f = 0; f < usages.length; f++) {
      for (int i = 0; i < usages[f].channels().length; i++) {
        users.get(usages[f].channels()[i]).add(new Use(f, usages[f].uses()[i]));
      }
    }
    for (int c = 0; c < free.length; c++) {
      if (users.get(c).size() == 1) {
        lowerCeiling(users.get(c).get(0), c);
      }
    }
    Map<List<Use>, Integer> narrowest = new HashMap<>();
    for (int c = 0; c < free.length; c++) {
      if (users.get(c).size() > 1 && canFill(users.get(c), c)) {
        narrowest.merge(users.get(c), c, (old, other) -> free[other] < free[old] ? other : old);
      }
    }
    // Rows of few flows go first, which keeps the Cholesky factor sparse for longer.
    rowChannels =
        narrowest.values().stream()
            .sorted(
                Comparator.<Integer>comparingInt(c -> users.get(c).size()).thenComparing(c -> c))
            .mapToInt(c -> c)
            .toArray();
  }

  private void lowerCeiling(Use use, int channel) {
    double most = free[channel] / (members[use.flow] * use.amount);
    if (most < ceilings[use.flow]) {
      ceilings[use.flow] = most;
      ceilingChannels[use.flow] = channel;
    }
  }

  private boolean canFill(List<Use> users, int channel) {
    double most = 0;
    for (Use use : users) {
      most += members[use.flow] * use.amount * ceilings[use.flow];
    }
    return most > free[channel];
  }

  int rowCount() {
    return rowChannels.length;
  }

  int rowChannel(int row) {
    return rowChannels[row];
  }

  /** The channel that sets a flow's ceiling, or -1 if its window does. */
  int ceilingChannel(int flow) {
    return ceilingChannels[flow];
  }

  Program program(Utility utility) {
    int[] rowOf = new int[free.length];
    Arrays.fill(rowOf, -1);
    for (int row = 0; row < rowChannels.length; row++) {
      rowOf[rowChannels[row]] = row;
    }
    Demand[] demands = new Demand[usages.length];
    for (int f = 0; f < demands.length; f++) {
      Usage usage = usages[f];
      int[] channels = usage.channels();
      int[] hops =
          IntStream.range(0, channels.length)
              .filter(hop -> rowOf[channels[hop]] >= 0)
              .boxed()
              .sorted(Comparator.comparingInt(hop -> rowOf[channels[hop]]))
              .mapToInt(hop -> hop)
              .toArray();
      int[] rows = Arrays.stream(hops).map(hop -> rowOf[channels[hop]]).toArray();
      double[] uses = Arrays.stream(hops).mapToDouble(hop -> usage.uses()[hop]).toArray();
      demands[f] =
          new Demand(members[f], usage.delaySeconds(), usage.loss(), ceilings[f], rows, uses);
    }
    double[] capacities = Arrays.stream(rowChannels).mapToDouble(c -> free[c]).toArray();
    return new Program(utility, demands, capacities);
  }
}
