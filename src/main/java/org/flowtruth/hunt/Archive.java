package org.flowtruth.hunt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * The best candidates of each niche, as in MAP-Elites (Mouret and Clune, 2015), but for a few
 * families each: when a lead fails its confirmation, the next one is not its twin.
 */
final class Archive {
  private static final int FAMILIES = 4;
  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(candidate -> -candidate.worth());

  private final Map<Candidate.Niche, List<Candidate>> niches = new LinkedHashMap<>();

  boolean isEmpty() {
    return niches.isEmpty();
  }

  boolean wouldKeep(Candidate candidate) {
    List<Candidate> better =
        niches.getOrDefault(candidate.niche(), List.of()).stream()
            .filter(rival -> rival.worth() >= candidate.worth())
            .toList();
    return better.size() < FAMILIES
        && better.stream().noneMatch(rival -> rival.family() == candidate.family());
  }

  void offer(Candidate candidate) {
    if (wouldKeep(candidate)) {
      List<Candidate> niche = niches.computeIfAbsent(candidate.niche(), key -> new ArrayList<>());
      niche.removeIf(rival -> rival.family() == candidate.family());
      niche.add(candidate);
      niche.sort(BEST_FIRST);
      niche.subList(Math.min(FAMILIES, niche.size()), niche.size()).clear();
    }
  }

  List<Candidate> ranked() {
    return niches.values().stream().flatMap(List::stream).sorted(BEST_FIRST).toList();
  }

  /** Favours the better niches, and the better families in them, but passes none over. */
  Candidate parent(RandomGenerator random) {
    List<List<Candidate>> ranked =
        niches.values().stream()
            .sorted(Comparator.comparing(niche -> niche.get(0), BEST_FIRST))
            .toList();
    return early(early(ranked, random), random);
  }

  private static <T> T early(List<T> choices, RandomGenerator random) {
    double draw = random.nextDouble();
    return choices.get((int) (draw * draw * draw * choices.size()));
  }
}
