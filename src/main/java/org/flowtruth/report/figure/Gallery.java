package org.flowtruth.report.figure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.flowtruth.analysis.ranking.Ranking;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.report.Scores;
import org.flowtruth.report.draw.Figure;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Spelling;
import org.jspecify.annotations.Nullable;

/** Makes the figures that a selection asks for and that the study has the data for. */
public final class Gallery {
  private final Scores scores;
  private final Ranking ranking;
  private final RateCloud cloud;
  private final Selection selection;
  private final Map<Integer, ScenarioFocus> focuses = new HashMap<>();

  public Gallery(Scores scores, Ranking ranking, RateCloud cloud, Selection selection) {
    this.scores = scores;
    this.ranking = ranking;
    this.cloud = cloud;
    this.selection = selection;
  }

  /** Throws {@link InputException} for an unknown name, or a named figure that cannot be drawn. */
  public List<NamedFigure> namedFigures() {
    List<NamedFigure> all = namedFigures(List.of(FigureKind.values()));
    if (all.isEmpty() && !selection.hasAllFigures()) {
      throw new InputException(
          scores.study().directory().toString(),
          "the stored results hold nothing to draw for these options",
          "name a --figure, to be told what it lacks");
    }
    return all;
  }

  /** The same among some kinds, of which the selection may want none. */
  public List<NamedFigure> namedFigures(List<FigureKind> kinds) {
    List<String> scenarios = scores.scenarios().stream().map(ScenarioScores::name).toList();
    check("--scenario", "scenario", selection.scenario(), scenarios);
    check("--parameter", "swept parameter", selection.parameter(), ranking.byParameter().keySet());
    List<String> orders = new ArrayList<>(scores.models());
    orders.add(Selection.OWN_ORDER);
    check("--sort-by", "chosen model", selection.sortBy(), orders);
    List<NamedFigure> namedFigures = new ArrayList<>();
    for (FigureKind kind : kinds) {
      if (!selection.wants(kind)) {
        continue;
      }
      List<NamedFigure> made = scores.scored().isEmpty() ? List.of() : namedFigures(kind);
      if (made.isEmpty() && selection.figures().contains(kind)) {
        throw new InputException(
            "--figure",
            Spelling.of(kind) + " cannot be drawn: " + kind.whyAbsent(),
            "choose another figure" + (kind.isOfOneScenario() ? " or --scenario" : ""));
      }
      made.forEach(one -> namedFigures.add(one.styled(scores.styles().look())));
    }

    return namedFigures;
  }

  private static void check(
      String option, String noun, @Nullable String name, Collection<String> known) {
    if (name != null && !known.contains(name)) {
      throw new InputException(
          option,
          "the study has no " + noun + " \"" + name + "\"",
          known.isEmpty() ? "leave the option out" : Spelling.advice(name, known));
    }
  }

  private List<NamedFigure> namedFigures(FigureKind kind) {
    ErrorFigures errors = new ErrorFigures(scores);
    String sortBy = selection.sortBy();
    return switch (kind) {
      case SORTED_ERROR -> {
        int order = sortBy == null ? errors.defaultOrder() : scores.models().indexOf(sortBy);
        yield List.of(NamedFigure.of(kind, errors.sorted(order), sortBy));
      }
      case RANKING -> rankings();
      case ERROR_CDF -> List.of(NamedFigure.of(kind, errors.cdf()));
      case PREDICTED_MEASURED -> List.of(NamedFigure.of(kind, cloud.figure(scores)));
      case DIFFERENCE -> List.of();
      case LOAD ->
          LoadFigure.of(scores).map(chart -> NamedFigure.of(kind, chart)).stream().toList();
      case WINDOW_LIMITED ->
          errors
              .againstWindowLimited()
              .filter(chart -> errors.windowLimitsVary() || selection.figures().contains(kind))
              .map(chart -> NamedFigure.of(kind, chart))
              .stream()
              .toList();
      case SWEEP -> sweeps();
      case SLOWDOWN, SLOWDOWN_TAIL, COMPLETIONS, TOPOLOGY, RATE, DYNAMICS ->
          ofOneScenario(kind).stream().toList();
    };
  }

  private List<NamedFigure> rankings() {
    List<NamedFigure> namedFigures = new ArrayList<>();
    namedFigures.add(
        NamedFigure.of(FigureKind.RANKING, RankingFigure.of(scores, ranking.overall())));
    ranking
        .broad()
        .ifPresent(
            broad ->
                namedFigures.add(
                    NamedFigure.of(FigureKind.RANKING, RankingFigure.of(scores, broad), "broad")));
    return namedFigures;
  }

  private List<NamedFigure> sweeps() {
    List<NamedFigure> namedFigures = new ArrayList<>();
    ranking
        .byParameter()
        .forEach(
            (parameter, byValue) -> {
              boolean wanted =
                  selection.parameter() == null || parameter.equals(selection.parameter());
              if (wanted && byValue.values().stream().anyMatch(one -> one.shared() > 0)) {
                Figure figure = SweepFigure.of(scores, parameter, byValue);
                namedFigures.add(NamedFigure.of(FigureKind.SWEEP, figure, parameter));
              }
            });
    return namedFigures;
  }

  private Optional<NamedFigure> ofOneScenario(FigureKind kind) {
    Optional<ScenarioFocus> found =
        focus(kind.isOfTransfers() ? ScenarioScores::runsToCompletion : s -> true);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    ScenarioFocus focus = found.get();
    int flow = focus.flow(selection.flow());
    int channel = focus.channel(selection.link(), flow);
    Optional<? extends Figure> figure =
        switch (kind) {
          case SLOWDOWN -> new SlowdownFigures(focus).againstSize();
          case SLOWDOWN_TAIL -> new SlowdownFigures(focus).tails();
          case COMPLETIONS -> CompletionFigure.of(focus);
          case TOPOLOGY -> TopologyFigure.of(focus, flow);
          case RATE -> new SeriesFigure(focus, flow).rate();
          default -> new SeriesFigure(focus, flow).dynamics(channel);
        };
    return figure.map(
        made ->
            NamedFigure.of(
                kind,
                made,
                selection.scenario(),
                kind.isOfTransfers() ? null : selection.flow(),
                kind == FigureKind.DYNAMICS ? selection.link() : null));
  }

  /** The named scenario; or the worst that suits, and one from ns-3 if there is any. */
  private Optional<ScenarioFocus> focus(Predicate<ScenarioScores> suits) {
    String name = selection.scenario();
    Optional<ScenarioScores> chosen =
        scores.worstFirst().stream()
            .filter(name == null ? suits : scenario -> scenario.name().equals(name))
            .min(Comparator.comparing(scenario -> !scenario.simulated()));
    if (name != null && chosen.isEmpty()) {
      throw new InputException(
          "--scenario",
          "no model has an error on \"" + name + "\"",
          "see its rows in summary.csv for why, and choose another");
    }
    return chosen.map(
        scenario ->
            focuses.computeIfAbsent(
                scenario.index(),
                index -> ScenarioFocus.of(scores, scores.study().withSeries(index))));
  }
}
