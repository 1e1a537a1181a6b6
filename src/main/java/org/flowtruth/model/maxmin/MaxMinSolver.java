package org.flowtruth.model.maxmin;

import java.util.function.IntPredicate;

/**
 * Weighted max-min fairness for a set of flows that changes a little at a time. The answer is
 * exact.
 *
 * <p>Most constraints are far from full, so {@link Filling} sees only the <em>watched</em> ones.
 * Each flow holds a reservation a little above its rate. An unwatched constraint has room for all
 * its users' reservations and so cannot bind; when that ceases, it is watched and the pass is
 * repeated. The first solve takes about O(uses + constraints log constraints); a later one, one
 * comparison for each active flow and the work of {@link Filling} on the watched constraints.
 *
 * <p>In a large network a change seldom reaches far. There the pass begins with the constraints of
 * the flows that came or went, and takes in others for as long as levels move. It gives way to a
 * whole pass before it has cost more than two.
 */
final class MaxMinSolver {
  private static final double HEADROOM = 1.06;
  private static final double LOOSEST = HEADROOM * HEADROOM;

  /** Far above the rounding that a running sum of reservations gathers. */
  private static final double SAFE = 1 - 1e-6;

  private static final int LEAST_WATCHED_FOR_LOCAL = 64;
  private static final int LOCAL_PASSES_PER_WHOLE = 2;
  private static final int MOST_SKIPS = 256;

  private final Sharing sharing;
  private final ActiveUsers users;
  private final Filling filling;
  private final int[] active;
  private final int[] activeIndex;
  private final double[] reservedLevel;
  private final double[] knownLevel;
  private final ConstraintSet watched;
  private final ConstraintSet disturbed;
  private final int leastWatchedForLocal;
  private final IntPredicate staysWatched = this::staysWatched;
  private final double[] reservedLoad;
  private int activeCount;
  private int backOff;
  private int skipsLeft;

  MaxMinSolver(Sharing sharing) {
    this(sharing, LEAST_WATCHED_FOR_LOCAL);
  }

  MaxMinSolver(Sharing sharing, int leastWatchedForLocal) {
    this.leastWatchedForLocal = leastWatchedForLocal;
    this.sharing = sharing;
    users = new ActiveUsers(sharing);
    filling = new Filling(sharing, users);
    active = new int[sharing.flows()];
    activeIndex = new int[sharing.flows()];
    reservedLevel = new double[sharing.flows()];
    knownLevel = new double[sharing.flows()];
    watched = new ConstraintSet(sharing.constraints());
    disturbed = new ConstraintSet(sharing.constraints());
    reservedLoad = new double[sharing.constraints()];
  }

  /** Starts an inactive flow, or ends an active one. */
  void setActive(int flow, boolean on) {
    users.set(flow, on);
    filling.setActive(flow, on);
    if (on) {
      activeIndex[flow] = activeCount;
      active[activeCount++] = flow;
      ensureBounded(flow);
    } else {
      int last = active[--activeCount];
      active[activeIndex[flow]] = last;
      activeIndex[last] = activeIndex[flow];
      reserve(flow, 0);
    }
    knownLevel[flow] = 0;
    disturb(flow);
  }

  /** A new flow needs a watched constraint to fix it; its reservation will bring in any others. */
  private void ensureBounded(int flow) {
    for (int i = sharing.firstUse[flow]; i < sharing.firstUse[flow + 1]; i++) {
      if (watched.contains(Sharing.index(sharing.uses[i]))) {
        return;
      }
    }
    for (int i = sharing.firstUse[flow]; i < sharing.firstUse[flow + 1]; i++) {
      watch(Sharing.index(sharing.uses[i]));
    }
  }

  /** Solves, and returns the answer, which is valid until the next change. */
  Filling solve() {
    if (!triesLocally()) {
      int seen;
      do {
        seen = watched.count;
        filling.fill(watched);
        for (int i = 0; i < activeCount; i++) {
          takeLevel(active[i]);
        }
      } while (watched.count > seen);
    }
    disturbed.clear();
    watched.retain(staysWatched);
    return filling;
  }

  /** True if that solved it. Where changes keep reaching far, it tries ever more seldom. */
  private boolean triesLocally() {
    if (watched.count < leastWatchedForLocal || skipsLeft-- > 0) {
      return false;
    }
    boolean solved = solvesLocally();
    skipsLeft = solved ? 0 : backOff / 4;
    backOff = solved ? 0 : Math.min(4 * MOST_SKIPS, 2 * backOff + 1);
    return solved;
  }

  private boolean solvesLocally() {
    long budget = (long) LOCAL_PASSES_PER_WHOLE * watched.count;
    int seen;
    do {
      seen = disturbed.count;
      budget -= seen;
      if (budget < 0 || seen == watched.count) {
        return false;
      }
      filling.fill(disturbed);
      for (int i = 0; i < seen; i++) {
        filling.addGroupsTooHighFor(disturbed.items[i], disturbed);
      }
      // Levels that were found under groups too high are not worth following.
      for (int i = disturbed.count > seen ? seen : 0; i < seen; i++) {
        followMovedFlows(disturbed.items[i]);
      }
    } while (disturbed.count > seen);
    return true;
  }

  private void followMovedFlows(int c) {
    for (int i = users.first[c]; i < users.end[c]; i++) {
      int f = Sharing.index(users.users[i]);
      double level = filling.level(f);
      if (level > knownLevel[f] * Filling.ROUNDING || level * Filling.ROUNDING < knownLevel[f]) {
        takeLevel(f);
        disturb(f);
      }
    }
  }

  private void disturb(int flow) {
    for (int i = sharing.firstUse[flow]; i < sharing.firstUse[flow + 1]; i++) {
      if (watched.contains(Sharing.index(sharing.uses[i]))) {
        disturbed.add(Sharing.index(sharing.uses[i]));
      }
    }
  }

  private void takeLevel(int flow) {
    double level = filling.level(flow);
    knownLevel[flow] = level;
    if (level > reservedLevel[flow] || level * LOOSEST < reservedLevel[flow]) {
      reserve(flow, level * HEADROOM);
    }
  }

  private void reserve(int flow, double level) {
    double change = (level - reservedLevel[flow]) * sharing.members[flow] / sharing.weight[flow];
    reservedLevel[flow] = level;
    for (int i = sharing.firstUse[flow]; i < sharing.firstUse[flow + 1]; i++) {
      int c = Sharing.index(sharing.uses[i]);
      if (!watched.contains(c)) {
        reservedLoad[c] += change * sharing.share(sharing.uses[i]);
        if (reservedLoad[c] > SAFE * sharing.capacity[c]) {
          watch(c);
        }
      }
    }
  }

  private void watch(int c) {
    watched.add(c);
    disturbed.add(c);
  }

  private boolean staysWatched(int c) {
    if (filling.load(c) * LOOSEST * HEADROOM > sharing.capacity[c]) {
      return true;
    }
    reservedLoad[c] = reservations(c);
    return false;
  }

  private double reservations(int c) {
    double sum = 0;
    for (int i = users.first[c]; i < users.end[c]; i++) {
      int f = Sharing.index(users.users[i]);
      sum +=
          sharing.share(users.users[i]) * reservedLevel[f] * sharing.members[f] / sharing.weight[f];
    }
    return sum;
  }
}
