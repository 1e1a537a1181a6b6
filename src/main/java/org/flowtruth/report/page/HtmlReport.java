package org.flowtruth.report.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.flowtruth.analysis.ranking.Ranking;
import org.flowtruth.analysis.ranking.Standings;
import org.flowtruth.format.Phrases;
import org.flowtruth.format.Sha256;
import org.flowtruth.report.Scores;
import org.flowtruth.report.draw.Width;
import org.flowtruth.report.figure.NamedFigure;
import org.flowtruth.report.table.RankingReport;
import org.flowtruth.report.table.RankingTables;
import org.flowtruth.report.table.Table;
import org.flowtruth.report.table.VerdictText;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.study.results.Manifest;

/** A study as one page that loads nothing, and whose policy lets only its own script run. */
public final class HtmlReport {
  private static final int MOST_VALUES = 40;

  private final Scores scores;
  private final List<RankingReport> rankings;
  private final List<Table> truthTables;
  private final Notices notices;
  private final List<NamedFigure> namedFigures;
  private final Manifest manifest;
  private final StringBuilder html = new StringBuilder();

  /** Takes the ranking against each truth; the table of scenarios is of the first. */
  public HtmlReport(
      List<RankingReport> rankings,
      List<Table> truthTables,
      Notices notices,
      List<NamedFigure> namedFigures) {
    this.rankings = rankings;
    this.truthTables = truthTables;
    this.notices = notices;
    this.namedFigures = namedFigures;
    scores = rankings.get(0).scores();
    manifest = scores.study().manifest();
  }

  public String text() {
    String script = resource("report.js");
    html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    html.append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    html.append("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';");
    html.append(" img-src data:; style-src 'unsafe-inline'; script-src 'sha256-");
    html.append(Base64.getEncoder().encodeToString(Sha256.bytes(script))).append("'\">\n");
    element("title", manifest.name() + " – flowtruth");
    html.append("<style>\n").append(resource("report.css")).append("</style>\n</head>\n<body>\n");
    heading();
    section("Ranking");
    rankings.forEach(this::ranking);
    if (!truthTables.isEmpty()) {
      section("Truths");
      truthTables.forEach(table -> table(table, "words"));
    }
    figures();
    scenarios();
    section("Warnings");
    table(notices.table(), "words");
    provenance();
    return html.append("<script>")
        .append(script)
        .append("</script>\n</body>\n</html>\n")
        .toString();
  }

  private void heading() {
    element("h1", manifest.name());
    if (!manifest.description().isEmpty()) {
      element("p", manifest.description());
    }
    rankings.forEach(ranking -> verdicts(ranking.scores()));
    int models = scores.models().size();
    element(
        "p",
        (models == manifest.models().size() ? "" : models + " of the study's ")
            + Phrases.count(manifest.models().size(), "model")
            + " on "
            + Phrases.count(scores.scenarios().size(), "scenario")
            + ". A flow's error is |ln predicted − ln measured| of its "
            + Spelling.of(scores.study().criterion().quantity())
            + ": 0.1 is about 10%,"
            + " 0.69 a factor of two. MeanLogErr and MaxLogErr are its mean and maximum over a"
            + " scenario's flows. The floor is what a perfect model would score against this truth; noise is one of its runs against another.");
    html.append("<nav>");
    for (String name : List.of("Ranking", "Figures", "Scenarios", "Warnings", "Provenance")) {
      html.append("<a href=\"#").append(name).append("\">").append(name).append("</a>");
    }
    html.append("</nav>\n");
  }

  private void verdicts(Scores against) {
    List<VerdictText.Answer> answers = VerdictText.answers(against);
    if (!answers.isEmpty()) {
      element("p", VerdictText.heading(against));
      html.append("<ul class=\"verdicts\">");
      for (VerdictText.Answer answer : answers) {
        html.append("<li>").append(escape(answer.sentence()));
        html.append(
                answer.command().isEmpty()
                    ? ""
                    : "<br><code>" + escape(answer.command()) + "</code>")
            .append("</li>\n");
      }
      html.append("</ul>\n");
    }
  }

  private void ranking(RankingReport tables) {
    Ranking ranking = tables.ranking();
    table(tables.table(ranking.overall()), "ranking");
    ranking
        .broad()
        .ifPresent(
            broad -> {
              element("h3", "Without the narrowest models");
              table(tables.table(broad), "ranking");
            });
    if (!ranking.pairs().isEmpty()) {
      html.append("<details>");
      element("summary", "Paired differences");
      table(RankingTables.pairs(ranking.overall(), ranking.pairs()), "pairs");
      html.append("</details>\n");
    }
    ranking.byParameter().forEach((parameter, byValue) -> byValue(tables, parameter, byValue));
  }

  private void byValue(RankingReport tables, String parameter, Map<String, Standings> byValue) {
    html.append("<details>");
    element("summary", "By " + parameter);
    byValue.entrySet().stream()
        .limit(MOST_VALUES)
        .forEach(
            value -> {
              element("h3", parameter + " = " + value.getKey());
              table(tables.table(value.getValue()), "ranking");
            });
    if (byValue.size() > MOST_VALUES) {
      int rest = byValue.size() - MOST_VALUES;
      element("p", "Left out: " + rest + " more values, which are in ranking-by-parameter.csv.");
    }
    html.append("</details>\n");
  }

  private void figures() {
    section("Figures");
    if (namedFigures.isEmpty()) {
      element("p", "No model has an error on any scenario, so there is nothing to draw.");
    }
    for (NamedFigure named : namedFigures) {
      byte[] svg = named.figure().draw(Width.TWO_COLUMNS).svg().getBytes(StandardCharsets.UTF_8);
      String title = escape(named.kind().title());
      html.append("<figure><figcaption>").append(title);
      html.append(" <code>figures/").append(named.name()).append("</code></figcaption>");
      html.append("<img alt=\"").append(title).append("\" src=\"data:image/svg+xml;base64,");
      html.append(Base64.getEncoder().encodeToString(svg)).append("\"></figure>\n");
    }
  }

  private void scenarios() {
    PageData data = new PageData(scores, notices);
    section("Scenarios");
    element(
        "p",
        "Errors "
            + scores.terms()
            + ". Choose a heading to sort by it, and a scenario to see its flows. "
            + data.omissions());
    html.append(
        """
        <noscript><p>This table needs JavaScript; summary.csv has the same figures.</p></noscript>
        <p><label>Filter <input id="filter" type="search"></label></p>
        <div id="scenario-table"></div>
        <dialog id="flows"><form method="dialog"><button>Close</button></form><div></div></dialog>
        """);
    html.append("<script type=\"application/json\" id=\"data\">").append(data.json());
    html.append("</script>\n");
  }

  private void provenance() {
    section("Provenance");
    element("p", "This command repeats the study:");
    element("pre", manifest.command());
    Manifest.Versions versions = manifest.versions();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("flowtruth", versions.flowtruth()));
    for (Manifest.Engine truth : manifest.truths()) {
      rows.add(List.of(truth.engine().title(), truth.version()));
      rows.add(List.of(truth.engine().title() + " build", truth.build()));
    }
    if (!manifest.truths().isEmpty()) {
      rows.add(
          List.of(
              "Replications",
              "at least " + manifest.replications() + "; each scenario lists its seeds"));
    }
    rows.add(List.of("Seed, also of the bootstrap", Long.toString(manifest.seed())));
    if (manifest.dropped() > 0) {
      rows.add(List.of("Scenarios that the filter dropped", Integer.toString(manifest.dropped())));
    }
    manifest
        .models()
        .forEach(model -> rows.add(List.of("Model " + model.label(), model.resolved())));
    table(
        new Table("Versions, seeds and parameters.", List.of("What", "Value"), 0, rows, List.of()),
        "words");
  }

  private void section(String name) {
    html.append("<h2 id=\"").append(name).append("\">").append(name).append("</h2>\n");
  }

  private void table(Table table, String cssClass) {
    element("p", table.caption());
    if (!table.rows().isEmpty()) {
      html.append("<div class=\"scroll\"><table class=\"")
          .append(cssClass)
          .append("\"><thead><tr>");
      table.header().forEach(cell -> element("th", cell));
      html.append("</tr></thead><tbody>");
      for (List<String> row : table.rows()) {
        html.append("<tr>");
        row.forEach(cell -> element("td", cell));
        html.append("</tr>");
      }
      html.append("</tbody></table></div>\n");
    }
    if (!table.notes().isEmpty()) {
      element("small", String.join(" ", table.notes()));
    }
  }

  private void element(String tag, String text) {
    html.append('<').append(tag).append('>').append(escape(text));
    html.append("</").append(tag).append(">\n");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Browsers hash a script after turning its line ends into LF, so a checkout's must not count. */
  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
