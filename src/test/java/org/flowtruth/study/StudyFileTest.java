package org.flowtruth.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowtruth.Scenarios;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.TextFiles;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.InputException;
import org.flowtruth.study.plan.Entries;
import org.flowtruth.study.plan.Plan;
import org.flowtruth.study.plan.StudyFile;
import org.flowtruth.study.results.Manifest;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.Replications;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyFileTest {
  private static final String EVERY_KEY =
      TextFiles.read(Path.of("src/test/resources/formats/study-1.json"));

  private Workbench bench;

  @BeforeEach
  void setUp(@TempDir Path directory) {
    bench = new Workbench(directory);
    bench.write(
        "a.json",
        Scenarios.text(Scenarios.ONE_LINK, "'flows': [{'id': 'f', 'from': 'a', 'to': 'b'}]"));
    bench.write("a.csv", "flow,goodput_bps\nf,1\n");
    bench.write("wrong.csv", "flow,goodput_bps\ng,1\n");
    bench.write("broken.json", Scenarios.text(Scenarios.ONE_LINK, "'flows': []"));
  }

  private Plan plan(String text) {
    Path file = bench.write("study.json", text);
    return Plan.of(new StudyFile(file, ModelCatalog.standard(), false).study(), 1, Progress.NONE);
  }

  @Test
  void format1OpensWhole() {
    Plan plan = plan(EVERY_KEY);
    assertThat(plan.items())
        .extracting(Plan.Item::name)
        .containsExactly(
            "given",
            "a_tcp.mss-500",
            "a_tcp.mss-900",
            "r-3_flows-1",
            "r-4_flows-1",
            "r-3_flows-2",
            "r-4_flows-2");
    assertThat(plan.study().judging().seed()).isEqualTo(4);
    assertThat(plan.study().judging().replications()).isEqualTo(new Replications(2, 9, 0.1, false));
    assertThat(plan.study().modelNames())
        .extracting(Manifest.ModelName::label)
        .containsExactly("lv08:beta=0.9", "mine");
  }

  @Test
  void theSchemaAgreesWithTheReader() {
    String text = Cli.run("schema", "study").out();
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(text, InputFormat.JSON);
    JsonValue json = JsonValue.parse(text, "schema");
    assertThat(json.get("properties").keys()).hasSameElementsAs(StudyFile.KEYS);
    assertThat(json.get("$defs").get("fileEntry").get("properties").keys())
        .hasSameElementsAs(Entries.FILE_KEYS);
    assertThat(schema.validate(EVERY_KEY, InputFormat.JSON)).isEmpty();
    Map.of(
            "\"seed\": 4", "\"seed\": -4",
            "\"count\"", "\"cuont\"",
            "0.1}", "0}",
            "[500, 900]", "[]",
            "\"where\"", "\"when\"",
            "\"name\": \"given\"", "\"sweep\": {}")
        .forEach(
            (right, wrong) -> {
              String broken = EVERY_KEY.replace(right, wrong);
              assertThat(schema.validate(broken, InputFormat.JSON)).as(wrong).isNotEmpty();
              assertThatThrownBy(() -> plan(broken)).as(wrong).isInstanceOf(InputException.class);
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'model': ['lv08']                           | study.json:3: model: unknown key
          'models': ['lv80']                          | study.json:3: models[0]: model "lv80": unknown
          'models': ['lv08:beta=7']                   | study.json:3: models[0]:
          'models': ['lv08', 'lv08']                  | "lv08" is named twice
          'models': []                                | has no model
          'models': ['lv08'], 'replications': 0       | study.json:3: replications: 0 replications
          'models': ['lv08'], 'replications': {'min': 1, 'tolerance': 0.1} | replications.min: one run
          'models': ['lv08'], 'filter': {'model': 'lv08', 'where': 'rate > 1'} | study.json:3: filter.where:
          'models': ['lv08'], 'filter': {'model': 'lv08', 'where': 'max loss > 0'} | answers for no scenario
          'models': ['lv08'], 'filter': {'model': 'lv08', 'where': 'max rate > 1Gbps'} | every scenario is dropped
          """)
  void aBadKeyIsRefusedWithItsPlace(String part, String message) {
    bench.study("'scenarios': [{'file': 'a.json'}]", part);
    assertRefused(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'a.json'                                    | study.json:2: scenarios[1]: an entry needs
          {'file': 'none.json'}                       | study.json:2: scenarios[1].file: there is no file
          {'file': 'broken.json'}                     | broken.json:3: flows: 0 flows
          {'file': 'a.json'}                          | scenarios[1]: a second scenario is named "a"
          {'file': 'a.json', 'name': 'b', 'truth': 'wrong.csv'} | wrong.csv: flows missing: "f"
          {'file': 'a.json', 'sweep': {'tpc.mss': [500]}}       | has no part "tpc"
          {'file': 'a.json', 'sweep': {'tcp.mss': [500, 1]}}    | study.json:2: scenarios[1].sweep.tcp.mss[1]: 1 is out
          {'generator': 'rnig'}                       | scenarios[1].generator: unknown generator
          """)
  void aBadEntryIsRefusedBeforeTheFirstOneRuns(String entry, String message) {
    bench.study("'scenarios': [{'file': 'a.json'}, " + entry + "]", "'models': ['lv08']");
    assertRefused(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--sbatch=--mem=1G", "--pack=9s", "--executor=slurm --run-timeout=9s"})
  void anOptionThatWouldHaveNoEffectIsRefused(String options) {
    bench.study("'scenarios': [{'file': 'a.json'}]", "'models': ['lv08']");
    Cli study = bench.run("out", Stream.of((options + " --dry-run").split(" ")).toArray());
    assertThat(study.status()).isEqualTo(2);
    assertThat(study.err()).contains("--executor slurm");
  }

  private void assertRefused(String message) {
    Cli study = bench.run("out");
    assertThat(study.status()).as(study.err()).isEqualTo(2);
    assertThat(study.err().lines().filter(line -> line.startsWith("flowtruth: ")))
        .singleElement()
        .asString()
        .contains(message);
    assertThat(bench.directory().resolve("out")).doesNotExist();
  }

  @Test
  void aMangledFileIsReadOrRefused() {
    List<String> values =
        List.of(
            "null", "[]", "{}", "0", "-1", "1e99", "2.5", "\"\"", "\"\\u0000\"", "true", "[[1]]");
    List<MatchResult> tokens =
        Pattern.compile("\"[^\"]*\"|[\\d.]+|\\[[^\\[\\]{}]*]|\\{[^\\[\\]{}]*}")
            .matcher(EVERY_KEY.substring(1))
            .results()
            .toList();
    int refused = 0;
    for (var token : tokens) {
      for (String value : values) {
        try {
          plan(
              new StringBuilder(EVERY_KEY)
                  .replace(token.start() + 1, token.end() + 1, value)
                  .toString());
        } catch (InputException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(tokens.size() * values.size() / 2);
  }

  @Test
  void aScenarioThatChangesInMidStudyStopsIt() {
    Plan plan = plan(Scenarios.text("'scenarios': [{'file': 'a.json'}], 'models': ['lv08']"));
    bench.write(
        "a.json", TextFiles.read(bench.directory().resolve("a.json")).replace("8Mbps", "9Mbps"));
    assertThatThrownBy(() -> plan.load(plan.items().get(0))).hasMessageContaining("changed while");
  }
}
