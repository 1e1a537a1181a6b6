package org.flowtruth.hunt;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.engine.Outcome;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * What ns-3 will probably make of a scenario: the advisers' rates, corrected by how past runs
 * differed from them on similar flows. A slow model's answer is forecast in the same way.
 */
final class ErrorForecast {
  private static final int MOST_ROWS = 240;
  private static final double USUAL_NOISE = 0.15;
  private static final double MOST_NOISE = 1.5;

  /** How many standard deviations of doubt count in a scenario's favour. */
  private static final double OPTIMISM = 1;

  private static final int TRUTH = 0;
  private static final int MODEL = 1;
  private static final int NOISE = 2;

  private final QuickModels quickModels;
  private final Metric metric;
  private final Regression regression;

  /** The adviser whose answers are nearest to the model's; the plainest until any are known. */
  private final int standIn;

  ErrorForecast(QuickModels quickModels, Metric metric, List<Candidate> ranked) {
    this.quickModels = quickModels;
    this.metric = metric;
    List<double[]> rows = new ArrayList<>();
    List<double[]> outputs = new ArrayList<>();
    for (Candidate candidate : sample(ranked)) {
      Trial trial = candidate.trial();
      List<QuickModels.Opinion> opinions = quickModels.on(trial.scenario());
      for (int f = 0; f < opinions.size() && rows.size() < MOST_ROWS; f++) {
        double logBps = opinions.get(f).logBps();
        double[] output = new double[3];
        output[TRUTH] = QuickModels.log(trial.truth().goodputBps(f)) - logBps;
        output[MODEL] = QuickModels.log(trial.prediction().flows().get(f).goodputBps()) - logBps;
        output[NOISE] = Math.min(MOST_NOISE, candidate.noise().get(f)) - USUAL_NOISE;
        rows.add(features(opinions.get(f)));
        outputs.add(output);
      }
    }
    standIn = nearestAdviser(rows, outputs);
    for (int row = 0; row < rows.size(); row++) {
      outputs.get(row)[MODEL] -= disagreement(rows.get(row), standIn);
    }
    regression =
        new Regression(
            rows.toArray(double[][]::new),
            outputs.toArray(double[][]::new),
            QuickModels.DISAGREEMENTS);
  }

  private static int nearestAdviser(List<double[]> rows, List<double[]> outputs) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int adviser = 0; adviser <= QuickModels.DISAGREEMENTS; adviser++) {
      double distance = 0;
      for (int row = 0; row < rows.size(); row++) {
        distance += Math.abs(outputs.get(row)[MODEL] - disagreement(rows.get(row), adviser));
      }
      if (distance <= least) {
        least = distance;
        nearest = adviser;
      }
    }
    return nearest;
  }

  /** With the most trusted adviser, which is number 0. */
  private static double disagreement(double[] features, int adviser) {
    return adviser == 0 ? 0 : features[adviser - 1];
  }

  /** All candidates, or as many as fit: every rank at the top, and ever fewer below. */
  private static List<Candidate> sample(List<Candidate> ranked) {
    double rows = ranked.stream().mapToInt(candidate -> candidate.noise().size()).sum();
    if (rows <= MOST_ROWS) {
      return ranked;
    }
    int kept = (int) Math.ceil(ranked.size() * MOST_ROWS / rows);
    return IntStream.range(0, kept)
        .mapToObj(
            i -> ranked.get(i + (int) ((ranked.size() - kept) * Math.pow((double) i / kept, 2))))
        .toList();
  }

  private static double[] features(QuickModels.Opinion opinion) {
    return opinion.features().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /**
   * The confirmed error to hope for.
   *
   * @param prediction the model's answer, or null to forecast that too
   */
  double promise(Scenario scenario, @Nullable Outcome prediction) {
    List<QuickModels.Opinion> opinions = quickModels.on(scenario);
    double[] errors = new double[opinions.size()];
    double[] noise = new double[opinions.size()];
    double[] means = new double[3];
    for (int f = 0; f < errors.length; f++) {
      double[] features = features(opinions.get(f));
      double doubt = regression.predict(features, means);
      double model =
          prediction == null
              ? disagreement(features, standIn) + means[MODEL]
              : QuickModels.log(prediction.flows().get(f).goodputBps()) - opinions.get(f).logBps();
      errors[f] = Math.abs(model - means[TRUTH]) + OPTIMISM * doubt;
      noise[f] = Math.max(0, USUAL_NOISE + means[NOISE]);
    }
    return Candidate.worth(metric.of(errors), metric.of(noise));
  }
}
