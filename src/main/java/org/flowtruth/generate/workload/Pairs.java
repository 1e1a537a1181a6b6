package org.flowtruth.generate.workload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.flowtruth.generate.Route;
import org.flowtruth.scenario.InputException;

/** The chance of each pair of nodes, as weighted blocks within which all pairs are alike. */
final class Pairs {
  // About a minute's searching.
  private static final double MOST_STEPS = 1e10;

  /** The two sets are the same array, or have no node in common. */
  record Block(int[] from, int[] to, double weight) {
    long pairs() {
      return (long) from.length * (to.length - (from == to ? 1 : 0));
    }
  }

  private final List<Block> blocks;
  private final double[] weightUpTo;

  Pairs(List<Block> all) {
    blocks = all.stream().filter(block -> block.weight > 0 && block.pairs() > 0).toList();
    if (blocks.isEmpty()) {
      throw new InputException(
          "", "the pattern joins no two hosts", "add hosts, or choose another");
    }
    weightUpTo = blocks.stream().mapToDouble(Block::weight).toArray();
    Arrays.parallelPrefix(weightUpTo, Double::sum);
  }

  static Pairs uniform(HostNetwork network) {
    return new Pairs(List.of(new Block(network.hosts(), network.hosts(), 1)));
  }

  /** One random cycle: each host sends to one other, and receives from one. */
  static Pairs permutation(HostNetwork network, Random random) {
    List<Integer> cycle = new ArrayList<>(Arrays.stream(network.hosts()).boxed().toList());
    Collections.shuffle(cycle, random);
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; cycle.size() > 1 && i < cycle.size(); i++) {
      blocks.add(
          new Block(new int[] {cycle.get(i)}, new int[] {cycle.get((i + 1) % cycle.size())}, 1));
    }
    return new Pairs(blocks);
  }

  static Pairs rackLocal(HostNetwork network, double locality) {
    List<Block> blocks = new ArrayList<>();
    for (int[] rack : network.racks().values()) {
      int[] sorted = Arrays.stream(rack).sorted().toArray();
      int[] others =
          Arrays.stream(network.hosts())
              .filter(host -> Arrays.binarySearch(sorted, host) < 0)
              .toArray();
      if ((rack.length == 1 && locality > 0) || (others.length == 0 && locality < 1)) {
        throw new InputException(
            "",
            rack.length == 1
                ? "\"" + network.names().get(rack[0]) + "\" is alone in its rack"
                : "all hosts are in one rack",
            "choose another pattern, or a network of several racks with several hosts");
      }
      blocks.add(new Block(rack, rack, locality * rack.length));
      blocks.add(new Block(rack, others, (1 - locality) * rack.length));
    }
    return new Pairs(blocks);
  }

  static Pairs along(HostNetwork network, List<Route> routes) {
    return new Pairs(
        routes.stream()
            .map(
                route ->
                    new Block(
                        new int[] {network.node(route.from())},
                        new int[] {network.node(route.to())},
                        route.members()))
            .toList());
  }

  /** A source and a destination. */
  int[] draw(Random random) {
    int found =
        Arrays.binarySearch(weightUpTo, random.nextDouble() * weightUpTo[blocks.size() - 1]);
    Block block = blocks.get(Math.min(blocks.size() - 1, Math.abs(found + 1)));
    int from = random.nextInt(block.from.length);
    int to =
        block.from == block.to
            ? (from + 1 + random.nextInt(block.to.length - 1)) % block.to.length
            : random.nextInt(block.to.length);
    return new int[] {block.from[from], block.to[to]};
  }

  /** The share of all flows that is expected to cross each channel. */
  double[] channelShares(HostNetwork network) {
    List<List<Block>> toward = new ArrayList<>();
    network.names().forEach(name -> toward.add(new ArrayList<>()));
    blocks.forEach(block -> Arrays.stream(block.to).forEach(to -> toward.get(to).add(block)));
    long sinks = toward.stream().filter(list -> !list.isEmpty()).count();
    if (2.0 * sinks * network.links().size() > MOST_STEPS) {
      throw new InputException(
          "",
          "the busiest of so many links to " + sinks + " hosts would take too long to find",
          "use fewer hosts");
    }
    double[] carried = new double[2 * network.links().size()];
    double[] sent = new double[toward.size()];
    for (int to = 0; to < sent.length; to++) {
      if (!toward.get(to).isEmpty()) {
        Arrays.fill(sent, 0);
        for (Block block : toward.get(to)) {
          double share = block.weight / weightUpTo[blocks.size() - 1] / block.pairs();
          for (int from : block.from) {
            sent[from] += from == to ? 0 : share;
          }
        }
        network.spread(sent, to, carried);
      }
    }
    return carried;
  }
}
