package org.flowtruth.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Scenario;

/**
 * Places the nodes nearest to a flow so that distances on paper follow hop counts: stress descent
 * (Zheng, Pawar and Goodman, "Graph drawing by stochastic gradient descent"), which keeps trees
 * untangled where spring layouts do not. O(nodes²) a round.
 */
public final class NodeLayout {
  static final int MOST_NODES = 300;

  private static final int ROUNDS = 40;
  private static final int TRIES = 5;
  private static final int MOST_NODES_TO_RETRY = 60;

  private final Map<String, Integer> index = new HashMap<>();
  private final List<String> nodes;
  private final double[] x;
  private final double[] y;

  public NodeLayout(Scenario scenario, int flow) {
    Map<String, List<String>> neighbours = new HashMap<>();
    for (Link link : scenario.links()) {
      neighbours.computeIfAbsent(link.a(), node -> new ArrayList<>()).add(link.b());
      neighbours.computeIfAbsent(link.b(), node -> new ArrayList<>()).add(link.a());
    }
    nodes = nearest(scenario.path(flow), neighbours);
    nodes.forEach(node -> index.put(node, index.size()));
    int[][] adjacent = new int[nodes.size()][];
    Arrays.setAll(
        adjacent,
        i ->
            neighbours.getOrDefault(nodes.get(i), List.of()).stream()
                .mapToInt(this::indexOf)
                .filter(other -> other >= 0)
                .toArray());

    int[][] hops = new int[nodes.size()][];
    Arrays.setAll(hops, from -> hops(adjacent, from));
    x = new double[nodes.size()];
    y = new double[nodes.size()];
    long bestSeed = 0;
    double least = Double.POSITIVE_INFINITY;
    for (long seed = 0; nodes.size() <= MOST_NODES_TO_RETRY && seed < TRIES; seed++) {
      descend(hops, new Random(seed));
      double stress = stress(hops);
      if (stress < least) {
        least = stress;
        bestSeed = seed;
      }
    }
    descend(hops, new Random(bestSeed));
    level();
  }

  private double stress(int[][] hops) {
    double stress = 0;
    for (int a = 0; a < x.length; a++) {
      for (int b = 0; b < a; b++) {
        double strain = StrictMath.hypot(x[a] - x[b], y[a] - y[b]) / hops[a][b] - 1;
        stress += strain * strain;
      }
    }
    return stress;
  }

  private static List<String> nearest(List<String> path, Map<String, List<String>> neighbours) {
    Set<String> seen = new LinkedHashSet<>(path.subList(0, Math.min(path.size(), MOST_NODES)));
    List<String> queue = new ArrayList<>(seen);
    for (int next = 0; next < queue.size(); next++) {
      for (String node : neighbours.getOrDefault(queue.get(next), List.of())) {
        if (queue.size() < MOST_NODES && seen.add(node)) {
          queue.add(node);
        }
      }
    }
    return queue;
  }

  private static int[] hops(int[][] adjacent, int from) {
    int[] hops = new int[adjacent.length];
    int[] queue = new int[adjacent.length];
    queue[0] = from;
    for (int next = 0, end = 1; next < end; next++) {
      for (int node : adjacent[queue[next]]) {
        if (hops[node] == 0 && node != from) {
          hops[node] = hops[queue[next]] + 1;
          queue[end++] = node;
        }
      }
    }
    return hops;
  }

  private void descend(int[][] hops, Random random) {
    int n = nodes.size();
    Arrays.setAll(x, i -> random.nextDouble());
    Arrays.setAll(y, i -> random.nextDouble());
    int diameter = Arrays.stream(hops).flatMapToInt(Arrays::stream).max().orElseThrow();
    double firstStep = (double) diameter * diameter;
    int moves = Math.max(2000, n * n / 2);
    for (int round = 0; round < ROUNDS; round++) {
      double step = firstStep * StrictMath.pow(0.02 / firstStep, round / (ROUNDS - 1.0));
      for (int move = 0; move < moves; move++) {
        int a = random.nextInt(n);
        int b = random.nextInt(n);
        double dx = x[a] - x[b];
        double dy = y[a] - y[b];
        double distance = Math.sqrt(dx * dx + dy * dy);
        if (distance > 0) {
          double wanted = hops[a][b];
          double pull =
              Math.min(1, step / (wanted * wanted)) * (distance - wanted) / (2 * distance);
          x[a] -= pull * dx;
          y[a] -= pull * dy;
          x[b] += pull * dx;
          y[b] += pull * dy;
        }
      }
    }
  }

  /** Turns the drawing's longest extent level, with the flow's source on the left. */
  private void level() {
    double meanX = Arrays.stream(x).average().orElseThrow();
    double meanY = Arrays.stream(y).average().orElseThrow();
    double spread = 0;
    double covariance = 0;
    for (int i = 0; i < x.length; i++) {
      x[i] -= meanX;
      y[i] -= meanY;
      spread += x[i] * x[i] - y[i] * y[i];
      covariance += x[i] * y[i];
    }
    double angle = StrictMath.atan2(2 * covariance, spread) / 2;
    angle += x[0] * StrictMath.cos(angle) + y[0] * StrictMath.sin(angle) > 0 ? Math.PI : 0;
    for (int i = 0; i < x.length; i++) {
      double along = x[i] * StrictMath.cos(angle) + y[i] * StrictMath.sin(angle);
      y[i] = y[i] * StrictMath.cos(angle) - x[i] * StrictMath.sin(angle);
      x[i] = along;
    }
  }

  List<String> nodes() {
    return nodes;
  }

  /** A node's place in {@link #nodes}, or -1 if it is too far from the flow to be shown. */
  int indexOf(String node) {
    return index.getOrDefault(node, -1);
  }

  /** In hops, for each node. */
  public double[] x() {
    return x;
  }

  public double[] y() {
    return y;
  }
}
