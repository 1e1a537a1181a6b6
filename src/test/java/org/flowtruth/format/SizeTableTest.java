package org.flowtruth.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flowtruth.scenario.CumulativeTable;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizeTableTest {
  @TempDir Path directory;
  private final List<String> notes = new ArrayList<>();

  private CumulativeTable read(String lines, String unit) {
    TextFiles.write(directory.resolve("t.txt"), lines.replace("/", "\r\n"));
    return SizeTable.read(
        directory.resolve("t.txt"),
        Optional.ofNullable(unit).map(SizeTable::unitBytes),
        "UNIT",
        notes::add);
  }

  // Half of the flows are spread up to 1000 B and half from there to 3000 B: 250 + 1000.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 0/1000 50/3000 100 | | 1250",
        "0     0 /1000\t0.5/1000 0.5/3000 1// | | 1250",
        "Sizes/size;share/0;0/1 000;0,5/3 000;1 | | 1250",
        "# made up/\"0\",\"0%\"/\"1000\",\"50%\"/\"3000\",\"100%\" | | 1250",
        "0 0/1000 0,5/3000 1 | | 1250",
        "size (kB),cdf/0,0/1,0.5/3,1 | | 1250",
        "0,0/1kB,0.5/3 kB,1 | | 1250",
        "0.0, 0/1.0, 0.5/3.0, 1 | kB | 1250",
        "2 1 0/2 1 0.5/4 1 1 | | 3650",
        "2.5/1 0.25/3 1 | packets | 3650",
        "2.5/1 0.25/3 1 | 1000B | 2500"
      })
  void eachDialectGivesItsMean(String lines, String unit, double meanBytes) {
    assertThat(read(lines, unit).mean()).isCloseTo(meanBytes, within(1e-9));
  }

  @Test
  void theMissingTailHasTheLargestSize() {
    assertThat(read("0 0/1000 0.995", "B").mean()).isCloseTo(0.995 * 500 + 5, within(1e-9));
    assertThat(notes).singleElement().asString().contains("stops at a share of 0.995");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2.5/1 0.25/3 1 | set UNIT",
        "0.05, 0.1/9.5, 1 | set UNIT",
        "1 0/1 0.5/700 1 | set UNIT",
        "size in KB,cdf/0,0/1,1 | set UNIT",
        "0 0/1000 53 | t.txt:2: the table ends at a share of 53",
        "0 0/1000 0.6/900 1 | t.txt:3: the table falls",
        "0 0/1000/3000 1 | t.txt:2: this is no size and share",
        "nothing | holds no table",
        "NaN 0.1/1000 1 | t.txt:1: column 1"
      })
  void whatIsDoubtfulOrFaultyIsRefused(String lines, String message) {
    assertThatThrownBy(() -> read(lines, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFirstRowThatLostItsSizeIsNotTakenForAMean() {
    assertThatThrownBy(() -> read(",0.1/500,0.5/1000,1", "B"))
        .hasMessageContaining("t.txt:1: a lone number");
  }

  @Test
  void aScenarioFindsItsTableBesideItself() {
    TextFiles.write(directory.resolve("sizes.txt"), "0 0\n4 100\n");
    TextFiles.write(
        directory.resolve("s.json"),
        """
        {"format": 1, "links": [{"a": "a", "b": "b", "bandwidth": "1Mbps", "latency": "1ms"}],
         "flows": [{"id": "f", "from": "a", "to": "b", "kind": "mice", "arrivalRate": 1,
                    "size": {"distribution": "cdf", "file": "sizes.txt", "unit": "kB"}}]}""");
    Traffic traffic = ScenarioReader.read(directory.resolve("s.json")).flows().get(0).traffic();
    assertThat(((Traffic.Mice) traffic).sizeBytes().mean()).isEqualTo(2000);
  }
}
