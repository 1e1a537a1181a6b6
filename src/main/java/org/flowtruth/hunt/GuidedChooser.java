package org.flowtruth.hunt;

import java.util.List;
import java.util.random.RandomGenerator;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.engine.Outcome;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.space.Genome;
import org.flowtruth.scenario.Scenario;

/**
 * Chooses each run by a short hill climb on the {@link ErrorForecast}, as in GP-UCB (Srinivas et
 * al., 2010). Climbs start in turn from the best candidates, from a fresh draw and from the best of
 * another niche, so that the worst error is pursued and other causes still turn up.
 */
final class GuidedChooser implements Chooser {
  private static final int STEPS_FROM_DRAW = 150;
  private static final int STEPS_FROM_LEAD = 40;
  private static final int BEST_LEADS = 4;

  private final Lab lab;
  private final RunScreen screen;
  private final Metric metric;
  private final RandomGenerator random;
  private final QuickModels quickModels = new QuickModels();
  private final boolean quick;
  private List<Candidate> ranked = List.of();
  private ErrorForecast forecast;
  private int turn;

  GuidedChooser(Lab lab, RunScreen screen, Metric metric, RandomGenerator random) {
    this.lab = lab;
    this.screen = screen;
    this.metric = metric;
    this.random = random;
    quick = QuickModels.isQuick(lab.model());
    forecast = new ErrorForecast(quickModels, metric, ranked);
  }

  @Override
  public void learn(List<Candidate> candidates) {
    ranked = candidates;
    forecast = new ErrorForecast(quickModels, metric, ranked);
  }

  @Override
  public Genome next() {
    int kind = turn++ % 4;
    if (kind == 3) {
      List<Candidate> others =
          Candidate.champions(ranked).stream().skip(1).limit(BEST_LEADS).toList();
      // Reverse data tends to drown every other cause, so some climbs go without it.
      return others.isEmpty() || random.nextBoolean()
          ? climb(screen.draw(random, Genome::oneWay), STEPS_FROM_DRAW)
          : climbFromOneOf(others);
    }
    return kind == 1 || ranked.isEmpty()
        ? climb(screen.draw(random, genome -> genome), STEPS_FROM_DRAW)
        : climbFromOneOf(ranked.subList(0, Math.min(ranked.size(), BEST_LEADS)));
  }

  private Genome climbFromOneOf(List<Candidate> candidates) {
    int rank = Math.min(random.nextInt(candidates.size()), random.nextInt(candidates.size()));
    return climb(candidates.get(rank).genome(), STEPS_FROM_LEAD);
  }

  private Genome climb(Genome start, int steps) {
    Genome best = start;
    Scenario bestScenario = start.scenario();
    double most = screen.isOpen(bestScenario) ? promise(bestScenario) : -1;
    for (int step = 0; step < steps; step++) {
      Genome genome = best.mutant(random);
      Scenario scenario = genome.scenario();
      double promise = scenario.equals(bestScenario) ? most : promise(scenario);
      if (promise > most && screen.isOpen(scenario)) {
        best = genome;
        bestScenario = scenario;
        most = promise;
      }
    }
    return best;
  }

  private double promise(Scenario scenario) {
    Outcome prediction = quick ? lab.predict(scenario) : null;
    return prediction == null || prediction.isOk() ? forecast.promise(scenario, prediction) : -1;
  }
}
