package org.flowtruth.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.flowtruth.compare.LogError;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.ModelProvider;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Parameter;
import org.flowtruth.engine.Parameters;
import org.flowtruth.engine.RunException;
import org.flowtruth.engine.Status;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.ParameterFile;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.jspecify.annotations.Nullable;

/** Fits a model to a testbed's experiments, and scores it on scenarios that it did not see. */
public final class Calibrator {
  private static final int WRITTEN_DIGITS = 5;

  private final ModelProvider provider;
  private final Parameters start;
  private final List<Parameter.Real> fitted = new ArrayList<>();
  private final Testbed testbed;
  private final UnaryOperator<Scenario> asRun;
  private final List<Scenario> experiments;
  private final List<Scenario> heldOut;
  private final List<String> skipped = new ArrayList<>();

  /**
   * Checks everything that can be checked without ground truth.
   *
   * @param names the parameters to fit; if empty, every number that starts above zero
   * @param asRun fills in what a scenario leaves to the truth, for the model
   */
  public Calibrator(
      ModelProvider provider,
      Parameters start,
      List<String> names,
      Testbed testbed,
      UnaryOperator<Scenario> asRun) {
    this.asRun = asRun;
    this.provider = provider;
    this.start = start;
    this.testbed = testbed;
    chooseParameters(names);
    experiments = represented(testbed.experiments());
    heldOut = represented(testbed.heldOut());
  }

  private void chooseParameters(List<String> names) {
    Map<String, Parameter.Real> numbers = new LinkedHashMap<>();
    for (Parameter parameter : provider.parameters()) {
      if (parameter instanceof Parameter.Real real && real.min() < real.max()) {
        numbers.put(real.name(), real);
        if (names.isEmpty() ? start.number(real.name()) > 0 : names.contains(real.name())) {
          fitted.add(real);
        }
      }
    }
    if (numbers.isEmpty() || (names.isEmpty() && fitted.isEmpty())) {
      throw new InputException(
          "--model",
          provider.name() + " has no positive number to fit",
          "calibrate lv08, lv08-cross or roundtrip");
    }
    for (String name : names) {
      if (!numbers.containsKey(name)) {
        throw new InputException(
            "--fit", "unknown parameter \"" + name + "\"", Spelling.advice(name, numbers.keySet()));
      }
      if (!(start.number(name) > 0)) {
        throw new InputException(
            "--fit",
            name + " starts at " + start.word(name) + ", and a fit moves it by factors",
            "start above zero, as in --model " + provider.name() + ":" + name + "=0.05");
      }
    }
  }

  private List<Scenario> represented(List<Scenario> scenarios) {
    Engine model = provider.create(start);
    List<Scenario> kept = new ArrayList<>();
    String reason = "";
    for (Scenario scenario : scenarios) {
      Outcome outcome = model.run(scenario, Observation.MODEL_OPTIONS);
      if (outcome.status() == Status.UNSUPPORTED) {
        skipped.add(scenario.name());
        reason = outcome.message();
      } else {
        kept.add(scenario);
      }
    }
    if (kept.size() < 2) {
      throw new InputException(
          "--model",
          provider.name() + " cannot represent the experiments: " + reason,
          "choose another model, queue or TCP");
    }
    return kept;
  }

  /** Every scenario whose ground truth {@link #calibrate} will ask for. */
  public List<Scenario> scenarios() {
    List<Scenario> all = new ArrayList<>(experiments);
    all.addAll(heldOut);
    return all;
  }

  /** Throws {@link RunException} if a run of the truth or of the model fails. */
  public Calibration calibrate(Function<Scenario, List<Outcome>> replications) {
    List<Observation> seen = observe(experiments, replications);
    double[] first = fitted.stream().mapToDouble(real -> start.number(real.name())).toArray();
    List<FittedParameter> estimates =
        new LeastSquares(fitted, first, values -> residuals(seen, values), seen.size()).fit();
    Map<String, String> values = new LinkedHashMap<>(start.asText());
    for (int p = 0; p < estimates.size(); p++) {
      if (estimates.get(p).interval() != null) {
        values.put(fitted.get(p).name(), written(fitted.get(p), estimates.get(p).value()));
      }
    }
    Engine after = provider.create(new Parameters(provider.parameters(), values));
    return new Calibration(
        testbed,
        new ParameterFile(provider.name(), values),
        estimates,
        errors(seen, after),
        errors(observe(heldOut, replications), after),
        List.copyOf(skipped));
  }

  public List<Scenario> heldOut() {
    return heldOut;
  }

  /** A finished fit's errors on the held-out scenarios of another truth. */
  public Calibration.Errors check(Calibration fit, Function<Scenario, List<Outcome>> replications) {
    return errors(
        observe(heldOut, replications),
        provider.create(new Parameters(provider.parameters(), fit.file().values())));
  }

  private static String written(Parameter.Real parameter, double value) {
    double rounded = Double.parseDouble(Numbers.rounded(value, WRITTEN_DIGITS));
    return Numbers.exact(Math.max(parameter.min(), Math.min(parameter.max(), rounded)));
  }

  private List<Observation> observe(
      List<Scenario> scenarios, Function<Scenario, List<Outcome>> replications) {
    List<Observation> observations = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      List<Outcome> runs = replications.apply(scenario);
      for (Outcome run : runs) {
        if (!run.isOk()) {
          throw new RunException(
              "no ground truth for the experiment \"" + scenario.name() + "\": " + run.message());
        }
      }
      observations.add(new Observation(asRun.apply(scenario), new Truth(scenario, runs)));
    }
    return observations;
  }

  /** Scaled so that each experiment counts once, however many flows it has. */
  private double[] residuals(List<Observation> observations, double[] values) {
    Map<String, String> texts = new LinkedHashMap<>(start.asText());
    for (int p = 0; p < values.length; p++) {
      texts.put(fitted.get(p).name(), Numbers.exact(values[p]));
    }
    Engine model = provider.create(new Parameters(provider.parameters(), texts));
    return observations.stream()
        .map(observation -> observation.logRatios(model))
        .flatMapToDouble(ratios -> Arrays.stream(ratios).map(r -> r / Math.sqrt(ratios.length)))
        .toArray();
  }

  private Calibration.Errors errors(List<Observation> observations, Engine after) {
    return new Calibration.Errors(
        observations.size(),
        meanLogErr(observations, provider.create(start)),
        meanLogErr(observations, after),
        mean(observations, Truth::noise),
        mean(observations, Truth::errorFloor));
  }

  private static @Nullable Double mean(
      List<Observation> observations, Function<Truth, Optional<LogError>> error) {
    return CsvWriter.figure(
        observations.stream()
            .flatMap(observation -> error.apply(observation.truth()).stream())
            .mapToDouble(LogError::mean)
            .average()
            .orElse(Double.NaN));
  }

  private static double meanLogErr(List<Observation> observations, Engine model) {
    return observations.stream()
        .map(observation -> observation.logRatios(model))
        .mapToDouble(ratios -> Arrays.stream(ratios).map(Math::abs).average().orElseThrow())
        .average()
        .orElseThrow();
  }
}
