package org.flowtruth.model.utility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.flowtruth.generate.Generators;
import org.flowtruth.model.shared.queueing.Networks;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the solver's rates and prices against the scenario itself, with none of its code. */
class KktTest {
  private record Point(Scenario scenario, UtilityModel model, double[] rates, double[] prices) {
    static Point solve(Scenario scenario, Utility utility, double epsilon) {
      UtilityModel model = new UtilityModel(utility, 0, 1, 0, epsilon);
      UtilitySolver solver = new UtilitySolver(scenario, model);
      double[] rates = new double[scenario.flows().size()];
      IntStream.range(0, rates.length).forEach(f -> solver.setActive(f, true));
      assertThat(solver.solve()).as(scenario.name()).isTrue();
      double bits = 8.0 * scenario.tcp().mssBytes();
      Arrays.setAll(rates, f -> solver.goodputBps(f) / bits / delivered(scenario, f));
      double[] prices = new double[scenario.network().channelCount()];
      Arrays.setAll(prices, solver::price);
      return new Point(scenario, model, rates, prices);
    }

    private static double delivered(Scenario scenario, int flow) {
      return Arrays.stream(scenario.route(flow))
          .mapToDouble(c -> 1 - scenario.network().link(c).loss())
          .reduce(1, (a, b) -> a * b);
    }

    double violation() {
      int mss = scenario.tcp().mssBytes();
      double[] loads = new double[prices.length];
      double[] influence = new double[prices.length];
      double worst = 0;
      for (int f = 0; f < rates.length; f++) {
        double x = rates[f];
        double d = 2 * scenario.latencySeconds(f);
        double slope = model.utility() == Utility.RENO ? 1 / (1 + d * d * x * x / 2) : d / x;
        double price = 1 - delivered(scenario, f);
        for (int c : scenario.route(f)) {
          int back = Network.reverse(c);
          price += prices[c] + model.epsilon() * prices[back];
          loads[c] += scenario.flows().get(f).count() * x;
          loads[back] += scenario.flows().get(f).count() * x * model.epsilon();
          influence[c] = Math.max(influence[c], prices[c] / slope);
          influence[back] = Math.max(influence[back], model.epsilon() * prices[back] / slope);
        }
        double ofWindow = x * d * mss / scenario.tcp().maxWindow().bytes();
        worst = Math.max(worst, x < 0 ? 1 : ofWindow - 1);
        worst = Math.max(worst, Math.min(1 - price / slope, 1 - ofWindow));
        worst = Math.max(worst, x == 0 ? 0 : price / slope - 1);
      }
      for (int c = 0; c < prices.length; c++) {
        double slack = 1 - loads[c] * 8 * mss / scenario.network().capacityBps(c);
        worst = Math.max(worst, prices[c] < 0 ? 1 : -slack);
        worst = Math.max(worst, Math.min(slack, influence[c]));
      }
      return worst;
    }
  }

  @ParameterizedTest
  @CsvSource({"RENO, 0", "RENO, 0.05", "VEGAS, 0", "VEGAS, 0.05"})
  void wildNetworksAreSolved(Utility utility, double epsilon) {
    for (int seed = 0; seed < 200; seed++) {
      Scenario scenario = Networks.wild(seed, false, utility == Utility.RENO && seed % 2 == 0);
      assertThat(Point.solve(scenario, utility, epsilon).violation())
          .as(scenario.name())
          .isLessThan(1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "waxman; {\"preset\": \"velho-large-heterogeneous\"}",
        "waxman; {\"preset\": \"velho-large-homogeneous\", \"tcp.maxWindow\": \"1GiB\"}",
        "tiers; {\"flows\": 100, \"bandwidth\": \"5Mbps\"}",
        "ring; {\"nodes\": 12, \"span\": 4, \"latency\": \"5ms\"}",
        "parking-lot; {\"hops\": 30, \"crossFlows\": 0, \"flows\": 3, \"reverseFlows\": 3}",
        "fat-tree; {\"k\": 6, \"flows\": 54, \"pattern\": \"permutation\"}"
      })
  void largeAndDegenerateNetworksAreSolved(String generator, String parameters) {
    for (int seed = 0; seed < 4; seed++) {
      Scenario scenario = Generators.generate(generator, parameters, seed);
      for (Utility utility : Utility.values()) {
        assertThat(Point.solve(scenario, utility, seed % 2 * 0.05).violation()).isLessThan(1e-6);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.9999, 1.0001})
  void theCheckNoticesARateThatIsSlightlyOff(double factor) {
    Point point = Point.solve(Generators.generate("parking-lot", "{}", 1), Utility.VEGAS, 0);
    point.rates()[0] *= factor;
    assertThat(point.violation()).isGreaterThan(1e-5);
  }
}
