package org.flowtruth.hunt.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Trial;

/**
 * Causes of which none accounts for an error alone. Starting from an experiment that failed, the
 * other suspects are tried on top of it, and the best is kept, until half of the error has gone.
 */
final class Together {
  private static final int MOST_STARTS = 2;
  private static final int MOST_CAUSES = 3;

  /** To be named, a later cause must take this part of the error away. */
  private static final double LEAST_PART = 0.1;

  private final Suspect suspect;
  private final List<Probe> probes;
  private final Lab lab;

  /** {@code probes} are those whose symptoms the suspect shows. */
  Together(Suspect suspect, List<Probe> probes, Lab lab) {
    this.suspect = suspect;
    this.probes = probes;
    this.lab = lab;
  }

  /** The experiments, each on top of those before it; empty if no such chain halves the error. */
  List<Check> chain(List<Check> alone) {
    return alone.stream()
        .filter(check -> check.verdict() == Check.Verdict.REFUTED && check.changed() != null)
        .sorted(Comparator.comparingDouble(Together::errorAfter))
        .limit(MOST_STARTS)
        .map(this::chainFrom)
        .filter(chain -> !chain.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The cause whose experiment took most of the error away; unknown without a chain. */
  Cause leader(List<Check> chain) {
    Cause leader = Cause.UNKNOWN;
    double most = 0;
    double before = suspect.error();
    for (Check check : chain) {
      if (before - errorAfter(check) > most) {
        most = before - errorAfter(check);
        leader = check.cause();
      }
      before = errorAfter(check);
    }
    return leader;
  }

  private List<Check> chainFrom(Check start) {
    List<Check> chain = new ArrayList<>(List.of(start));
    Check last = start;
    for (Trial trial = last.changed(); trial != null && chain.size() < MOST_CAUSES; ) {
      Suspect changed = new Suspect(trial, trial.flow(suspect.id()));
      double mostLeft = errorAfter(last) - LEAST_PART * suspect.error();
      Optional<Check> best =
          probes.stream()
              .filter(probe -> probe.cause() != Cause.PHASE_EFFECTS)
              .filter(probe -> chain.stream().noneMatch(done -> done.cause() == probe.cause()))
              .map(probe -> probe.check(changed, lab))
              .filter(check -> errorAfter(check) <= mostLeft)
              .min(Comparator.comparingDouble(Together::errorAfter));
      if (best.isEmpty()) {
        break;
      }
      last = best.get();
      chain.add(last);
      if (Probe.isGone(suspect.error(), errorAfter(last), last.noiseAfter())) {
        return chain;
      }
      trial = last.changed();
    }
    return List.of();
  }

  private static double errorAfter(Check check) {
    return Objects.requireNonNullElse(check.errorAfter(), Double.POSITIVE_INFINITY);
  }
}
