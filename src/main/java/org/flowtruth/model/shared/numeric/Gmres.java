package org.flowtruth.model.shared.numeric;

import java.util.Arrays;

/**
 * GMRES (Saad and Schultz, 1986) without restarts: k steps on n unknowns take k products and O(k^2
 * n) further work. The basis grows as it is needed and is kept from one solve to the next.
 */
public final class Gmres {
  /** A matrix, known only by its products. */
  public interface Operator {
    void multiply(double[] vector, double[] product);
  }

  private final int size;
  private final int maxSteps;
  private final double[][] basis;
  private final double[][] columns;
  private final double[] cosines;
  private final double[] sines;
  private final double[] right;

  public Gmres(int size, int maxSteps) {
    this.size = size;
    this.maxSteps = Math.min(size, maxSteps);
    basis = new double[this.maxSteps + 1][0];
    columns = new double[this.maxSteps][0];
    cosines = new double[this.maxSteps];
    sines = new double[this.maxSteps];
    right = new double[this.maxSteps + 1];
  }

  /** Solves until the residual has shrunk by the factor, or the steps run out. */
  public void solve(Operator matrix, double[] rightSide, double factor, double[] solution) {
    double norm = Math.sqrt(dot(rightSide, rightSide));
    double[] start = vector(0);
    for (int i = 0; i < size; i++) {
      start[i] = norm > 0 ? rightSide[i] / norm : 0;
    }
    right[0] = norm;
    int steps = 0;
    while (steps < maxSteps && Math.abs(right[steps]) > factor * norm && extend(matrix, steps)) {
      steps++;
    }
    Arrays.fill(solution, 0);
    for (int k = steps - 1; k >= 0; k--) {
      double weight = right[k] / columns[k][k];
      for (int j = 0; j < k; j++) {
        right[j] -= weight * columns[k][j];
      }
      addMultiple(solution, weight, basis[k]);
    }
  }

  /** One Arnoldi step, with its Givens rotation; false if the matrix is singular there. */
  private boolean extend(Operator matrix, int k) {
    double[] next = vector(k + 1);
    matrix.multiply(basis[k], next);
    if (columns[k].length == 0) {
      columns[k] = new double[k + 1];
    }
    double[] column = columns[k];
    for (int j = 0; j <= k; j++) {
      column[j] = dot(next, basis[j]);
      addMultiple(next, -column[j], basis[j]);
    }
    double below = Math.sqrt(dot(next, next));
    for (int i = 0; below > 0 && i < size; i++) {
      next[i] /= below;
    }
    for (int j = 0; j < k; j++) {
      double upper = cosines[j] * column[j] + sines[j] * column[j + 1];
      column[j + 1] = cosines[j] * column[j + 1] - sines[j] * column[j];
      column[j] = upper;
    }
    double length = Math.hypot(column[k], below);
    if (length == 0) {
      return false;
    }
    cosines[k] = column[k] / length;
    sines[k] = below / length;
    column[k] = length;
    right[k + 1] = -sines[k] * right[k];
    right[k] *= cosines[k];
    return true;
  }

  private double[] vector(int index) {
    if (basis[index].length == 0) {
      basis[index] = new double[size];
    }
    return basis[index];
  }

  public static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  private static void addMultiple(double[] sum, double factor, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }
}
