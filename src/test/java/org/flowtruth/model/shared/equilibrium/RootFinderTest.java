package org.flowtruth.model.shared.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.flowtruth.model.shared.numeric.Gmres;
import org.junit.jupiter.api.Test;

class RootFinderTest {
  @Test
  void gmresSolvesAnUnsymmetricSystem() {
    double[][] matrix = {{2, 1, 0}, {-3, 1, 4}, {0, 5, 1}};
    double[] solution = new double[3];
    new Gmres(3, 10)
        .solve(
            (vector, product) -> {
              for (int row = 0; row < 3; row++) {
                product[row] = Gmres.dot(matrix[row], vector);
              }
            },
            new double[] {0, 7, -7},
            1e-12,
            solution);
    assertThat(solution).containsExactly(new double[] {1, -2, 3}, within(1e-9));
  }

  @Test
  void crossesAPlateauOnWhichNewtonWouldDiverge() {
    double[] unknowns = {0, 0};
    RootFinder.Residuals flat =
        (x, residuals) -> {
          residuals[0] = Math.tanh(25 - x[0]);
          residuals[1] = x[0] / 5 - x[1];
        };
    assertThat(new RootFinder(flat, unknowns, i -> i == 1).solve()).isTrue();
    assertThat(unknowns).containsExactly(new double[] {25, 5}, within(1e-4));
  }

  @Test
  void saysSoWhenThereIsNoRoot() {
    RootFinder.Residuals rootless = (x, residuals) -> residuals[0] = 1 + x[0] * x[0];
    assertThat(new RootFinder(rootless, new double[1], i -> false).solve()).isFalse();
  }
}
