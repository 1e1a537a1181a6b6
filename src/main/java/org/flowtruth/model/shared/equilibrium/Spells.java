package org.flowtruth.model.shared.equilibrium;

import org.flowtruth.engine.Parameters;

/**
 * What the step queues on its path mean to a flow with ECN. They mark in spells, and it backs off
 * once in each round that meets one. The results of the last {@link #count} stay in the fields, so
 * that nothing is allocated.
 */
final class Spells {
  /** Beyond this no round escapes a mark, and the odds would overflow. */
  private static final double MOST_MARKED_ROUNDS = 20;

  /** How long a spell lasts, in round trips of its link. */
  private static final double SPELL_LOOPS = 4;

  /** How much more often a sender's bursts are marked than packets that come spaced out. */
  private static final double BURST_MARKS = 0.1;

  /** How the shares of a round that a flow waits at a link change what it meets there. */
  private static final double WAIT_WEIGHT = 0.5;

  /** Minus the logarithm of the share of its packets that stay unmarked. */
  double marks;

  /** The same for its rounds. */
  double markedRounds;

  private final Paths paths;
  private final Channels channels;
  private final double stepRounds;

  Spells(Paths paths, Channels channels, Parameters constants) {
    this.paths = paths;
    this.channels = channels;
    stepRounds = Constant.STEP_ROUNDS.of(constants);
  }

  void count(int f, double rttSeconds) {
    marks = 0;
    double cubes = 0;
    for (int h = paths.first[f]; h < paths.first[f + 1]; h++) {
      int c = paths.hops[h];
      if (!channels.marksInSpells(c)) {
        continue;
      }
      // ACKs that wait behind the opposite data release their own in bursts.
      double bunched = Math.exp(WAIT_WEIGHT * channels.ackWaitSeconds[c ^ 1] / rttSeconds);
      double met =
          channels.markHazard[c] * bunched / (1 + BURST_MARKS * channels.spacing.spacedShare[h]);
      marks += met;

      // A round is marked if it begins in a spell, or if one begins in it. Rounds that are mostly
      // the wait in this queue keep time with its spells, so their marks fall in fewer of them.
      double spellSeconds = SPELL_LOOPS * (channels.loopSeconds(c) + channels.dataSeconds[c]);
      double inTime = Math.exp(-WAIT_WEIGHT * channels.dataWaitSeconds[c] / rttSeconds);
      double rounds = stepRounds * met * (1 + rttSeconds / spellSeconds) * inTime;
      cubes += rounds * rounds * rounds;
    }
    // The spells along a path tend to fall together, so the most frequent count, as a 3-norm.
    markedRounds = Math.min(MOST_MARKED_ROUNDS, Math.cbrt(cubes));
  }
}
