package org.flowtruth.model.mm1k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.flowtruth.model.shared.queueing.QueueState;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchQueueTest {
  private static final BatchLaw LAW = new BatchLaw(new int[] {1, 2, 8}, new double[] {5, 3, 2});

  private static QueueState evaluate(BatchLaw law, double load, int places) {
    QueueState state = new QueueState();
    BatchQueue.evaluate(law, Math.log(load), places, state);
    return state;
  }

  /** The stationary law, from the chain's generator by a library's LU. */
  private static double[] stationary(double load, int places) {
    double[][] flows = new double[places + 1][places + 1];
    for (int from = 0; from <= places; from++) {
      for (int i = 0; i < 3; i++) {
        double rate = load * LAW.weights()[i] / 27;
        flows[Math.min(places, from + LAW.sizes()[i])][from] += rate;
        flows[from][from] -= rate;
      }
      flows[Math.max(0, from - 1)][from] += 1;
      flows[from][from] -= 1;
    }
    Arrays.fill(flows[0], 1);
    ArrayRealVector total = new ArrayRealVector(places + 1);
    total.setEntry(0, 1);
    return new LUDecomposition(new Array2DRowRealMatrix(flows)).getSolver().solve(total).toArray();
  }

  @ParameterizedTest
  @CsvSource({"0.5, 2", "0.5, 5", "0.9, 20", "3, 20", "0.97, 300", "1, 300", "1.1, 300"})
  void agreesWithTheMarkovChain(double load, int places) {
    double[] states = stationary(load, places);
    double busy = 1 - states[0];
    double waiting = IntStream.rangeClosed(1, places).mapToDouble(i -> (i - 1) * states[i]).sum();
    QueueState state = evaluate(LAW, load, places);
    assertThat(state.dropped).isCloseTo(1 - busy / load, withinPercentage(1e-5));
    assertThat(state.accepted).isCloseTo(busy / load, withinPercentage(1e-5));
    assertThat(state.packetsAhead).isCloseTo(waiting / busy, withinPercentage(1e-5));
  }

  @Test
  void batchesOfOneAreMm1kEvenAtTinyLoss() {
    QueueState state = evaluate(new BatchLaw(new int[] {1}, new double[] {1}), 0.5, 500);
    assertThat(state.dropped).isCloseTo(Math.pow(0.5, 501), withinPercentage(1e-6));
  }

  @Test
  void hugeBufferIsTheUnboundedQueueOrAFullOne() {
    // M[X]/M/1 holds load (E[X^2] / E[X] + 1) / (2 (1 - load)) packets; here E[X^2] / E[X] =
    // 145/27.
    double packets = 0.8 * (145.0 / 27 + 1) / 0.4;
    QueueState light = evaluate(LAW, 0.8, 100_000_000);
    assertThat(light.packetsAhead).isCloseTo((packets - 0.8) / 0.8, withinPercentage(1e-6));
    assertThat(light.dropped).isZero();
    assertThat(evaluate(LAW, 2, 1_000_000).dropped).isCloseTo(0.5, within(1e-9));
    assertThat(evaluate(LAW, 1e20, 1_000_000).accepted).isCloseTo(1e-20, withinPercentage(1e-6));
  }
}
