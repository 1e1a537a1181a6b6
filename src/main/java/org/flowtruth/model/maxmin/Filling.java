package org.flowtruth.model.maxmin;

import java.util.Arrays;

/**
 * Progressive filling (Bertsekas and Gallager) that remembers its last answer. The flows that one
 * constraint fixed form a group, and each constraint keeps its users' demand summed by group. A
 * pass then costs one term for each pair of constraint and group, not for each flow; flows are
 * touched only where they change group.
 */
final class Filling {
  private static final int INACTIVE = -1;
  static final double ROUNDING = 1 + 1e-13;
  private static final double FULL = 1 - 1e-9;

  private final Sharing sharing;
  private final ActiveUsers users;
  private final int unassigned;
  private final double[] demand;
  private final int[] group;
  private final boolean[] fixedByMinorUse;
  private final LevelHeap heap;

  // For each group. An infinite level means not yet fixed in this pass.
  private final double[] level;
  private final int[] termOfGroup;

  // For each constraint.
  private final GroupSums[] sums;
  private final double[] load;
  private final double[] topLevel;

  Filling(Sharing sharing, ActiveUsers users) {
    this.users = users;
    this.sharing = sharing;
    int constraints = sharing.constraints();
    unassigned = constraints;
    demand = new double[sharing.flows()];
    for (int f = 0; f < demand.length; f++) {
      demand[f] = sharing.members[f] / sharing.weight[f];
    }
    group = new int[sharing.flows()];
    Arrays.fill(group, INACTIVE);
    fixedByMinorUse = new boolean[sharing.flows()];
    heap = new LevelHeap(constraints);
    level = new double[constraints + 1];
    Arrays.fill(level, Double.POSITIVE_INFINITY);
    termOfGroup = new int[constraints + 1];
    sums = new GroupSums[constraints];
    for (int c = 0; c < constraints; c++) {
      sums[c] = new GroupSums(sharing.firstUser[c + 1] - sharing.firstUser[c]);
    }
    load = new double[constraints];
    topLevel = new double[constraints];
  }

  void setActive(int flow, boolean active) {
    move(flow, active ? unassigned : INACTIVE);
  }

  private void move(int flow, int newGroup) {
    for (int i = sharing.firstUse[flow]; i < sharing.firstUse[flow + 1]; i++) {
      GroupSums used = sums[Sharing.index(sharing.uses[i])];
      double share = sharing.share(sharing.uses[i]) * demand[flow];
      if (!used.stale && group[flow] != INACTIVE) {
        used.edit(group[flow], share, -1);
      }
      if (!used.stale && newGroup != INACTIVE) {
        used.edit(newGroup, share, 1);
      }
    }
    group[flow] = newGroup;
  }

  /**
   * Solves under these constraints alone. The groups of the others keep their levels, and every new
   * flow must use one of these.
   */
  void fill(ConstraintSet constraints) {
    for (int i = 0; i < constraints.count; i++) {
      int c = constraints.items[i];
      level[c] = Double.POSITIVE_INFINITY;
      heap.add(c, sharing.capacity[c] / freshSums(c).total());
    }
    double reached = 0;
    while (!heap.isEmpty()) {
      reached = examineTop(reached);
    }
  }

  /** Drops the top constraint, defers it or fills it; returns the level now reached. */
  private double examineTop(double reached) {
    int c = heap.top();
    GroupSums byGroup = freshSums(c);
    int[] groups = byGroup.groups;
    double[] demands = byGroup.demands;
    double fixedLoad = 0;
    double freeDemand = 0;
    double highest = 0;
    boolean newcomers = false;
    for (int t = 0; t < byGroup.terms; t++) {
      double groupLevel = level[groups[t]];
      if (groupLevel < Double.POSITIVE_INFINITY) {
        fixedLoad += groupLevel * demands[t];
        highest = groupLevel > highest ? groupLevel : highest;
      } else {
        freeDemand += demands[t];
        newcomers |= groups[t] != c;
      }
    }
    if (freeDemand > 0) {
      // Rounding must not let a later constraint fill below an earlier one.
      double fillsAt = Math.max(reached, (sharing.capacity[c] - fixedLoad) / freeDemand);
      if (!heap.raiseTop(fillsAt)) {
        return reached;
      }
      if (newcomers) {
        claimFreeUsers(c);
      }
      level[c] = fillsAt;
      highest = fillsAt;
      fixedLoad = sharing.capacity[c];
    }
    load[c] = fixedLoad;
    topLevel[c] = highest;
    heap.removeTop();
    return freeDemand > 0 ? highest : reached;
  }

  /**
   * Adds the groups whose kept levels are too high for c, which has just been filled, to be fair.
   */
  void addGroupsTooHighFor(int c, ConstraintSet constraints) {
    GroupSums byGroup = freshSums(c);
    double carried = 0;
    for (int t = 0; t < byGroup.terms; t++) {
      carried += level[byGroup.groups[t]] * byGroup.demands[t];
    }
    double highestFair =
        carried > sharing.capacity[c] * ROUNDING
            ? sharing.capacity[c] / byGroup.total()
            : level[c] * ROUNDING;
    for (int t = 0; t < byGroup.terms; t++) {
      if (level[byGroup.groups[t]] > highestFair) {
        constraints.add(byGroup.groups[t]);
      }
    }
  }

  private void claimFreeUsers(int c) {
    for (int i = users.first[c]; i < users.end[c]; i++) {
      int f = Sharing.index(users.users[i]);
      if (group[f] != c && level[group[f]] == Double.POSITIVE_INFINITY) {
        move(f, c);
        fixedByMinorUse[f] = Sharing.isMinor(users.users[i]);
      }
    }
  }

  private GroupSums freshSums(int c) {
    if (sums[c].stale) {
      sumAnew(c);
    }
    sums[c].markUsed();
    return sums[c];
  }

  private void sumAnew(int c) {
    sums[c].clear();
    for (int i = users.first[c]; i < users.end[c]; i++) {
      int f = Sharing.index(users.users[i]);
      sums[c].include(group[f], sharing.share(users.users[i]) * demand[f], termOfGroup);
    }
  }

  /** Weight times rate, of an active flow. */
  double level(int flow) {
    return level[group[flow]];
  }

  /** The constraint that fixed an active flow. */
  int bottleneck(int flow) {
    return group[flow];
  }

  boolean isFixedByMinorUse(int flow) {
    return fixedByMinorUse[flow];
  }

  /** What a constraint carried in the last pass that listed it. */
  double load(int c) {
    return load[c];
  }

  /**
   * Whether a constraint that the flow uses is full too, with none of its users at a higher level.
   */
  boolean alsoHolds(int c, int flow) {
    return load[c] >= FULL * sharing.capacity[c] && level(flow) >= FULL * topLevel[c];
  }
}
