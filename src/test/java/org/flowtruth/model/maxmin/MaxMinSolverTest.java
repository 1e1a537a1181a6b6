package org.flowtruth.model.maxmin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Checks the definition, not the algorithm: rates are max-min fair exactly when they are feasible
 * and each flow uses a full constraint on which no flow has a higher level.
 */
class MaxMinSolverTest {
  private static final double TOLERANCE = 1e-9;

  @Property(tries = 400, seed = "20081")
  void staysFeasibleAndFairAsFlowsComeAndGo(@ForAll long seed) {
    Random random = new Random(seed);
    Sharing sharing = randomSharing(random, random.nextBoolean() ? 25 : 300);
    MaxMinSolver solver = new MaxMinSolver(sharing, random.nextBoolean() ? 0 : Integer.MAX_VALUE);
    boolean[] active = new boolean[sharing.flows()];
    for (int round = 0; round < 40; round++) {
      for (int changes = round == 0 ? 2 * active.length : 1 + random.nextInt(2);
          changes > 0;
          changes--) {
        int flow = random.nextInt(active.length);
        active[flow] = !active[flow];
        solver.setActive(flow, active[flow]);
      }
      assertMaxMinFair(sharing, active, solver.solve());
    }
  }

  private static void assertMaxMinFair(Sharing sharing, boolean[] active, Filling answer) {
    double[] load = new double[sharing.constraints()];
    double[] topLevel = new double[sharing.constraints()];
    for (int f = 0; f < active.length; f++) {
      for (int i = sharing.firstUse[f]; active[f] && i < sharing.firstUse[f + 1]; i++) {
        int c = Sharing.index(sharing.uses[i]);
        load[c] +=
            sharing.share(sharing.uses[i])
                * sharing.members[f]
                * answer.level(f)
                / sharing.weight[f];
        topLevel[c] = Math.max(topLevel[c], answer.level(f));
      }
    }
    for (int c = 0; c < load.length; c++) {
      assertThat(load[c]).isLessThanOrEqualTo(sharing.capacity[c] * (1 + TOLERANCE));
    }
    for (int f = 0; f < active.length; f++) {
      if (active[f]) {
        int c = answer.bottleneck(f);
        assertThat(Arrays.copyOfRange(sharing.uses, sharing.firstUse[f], sharing.firstUse[f + 1]))
            .contains(Sharing.use(c, answer.isFixedByMinorUse(f)));
        assertThat(load[c]).isGreaterThanOrEqualTo(sharing.capacity[c] * (1 - TOLERANCE));
        assertThat(answer.level(f))
            .isPositive()
            .isGreaterThanOrEqualTo(topLevel[c] * (1 - TOLERANCE));
      }
    }
  }

  /** Spans from all values equal, which is all ties, to twelve orders of magnitude. */
  private static Sharing randomSharing(Random random, int mostConstraints) {
    double decades = new double[] {0, 0.3, 2, 12}[random.nextInt(4)];
    int constraints = 1 + random.nextInt(mostConstraints);
    int flows = 1 + random.nextInt(2 * mostConstraints);
    double[] capacity = random.doubles(constraints).map(u -> Math.pow(10, u * decades)).toArray();
    double[] weight = random.doubles(flows).map(u -> Math.pow(10, u * decades)).toArray();
    int[] firstUse = new int[flows + 1];
    int[] uses = new int[5 * flows];
    for (int f = 0; f < flows; f++) {
      firstUse[f + 1] = firstUse[f];
      for (int c : random.ints(1 + random.nextInt(5), 0, constraints).distinct().toArray()) {
        uses[firstUse[f + 1]++] = Sharing.use(c, random.nextInt(3) == 0);
      }
    }
    return new Sharing(capacity, weight, random.ints(flows, 1, 4).toArray(), firstUse, uses, 0.05);
  }
}
