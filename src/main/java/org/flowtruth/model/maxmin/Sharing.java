package org.flowtruth.model.maxmin;

/**
 * A sharing problem on flat arrays. Flow f's members each get {@code level / weight[f]}, and take
 * that of each constraint that they use, or {@code minorShare} of it for a minor use. A use is
 * stored as {@code index << 1 | minor}.
 */
final class Sharing {
  final double[] capacity;
  final double[] weight;
  final int[] members;
  final int[] firstUse;
  final int[] uses;
  final int[] firstUser;

  private final double[] shares;

  /** Flow f uses the constraints in {@code uses}, from {@code firstUse[f]} to the next flow's. */
  Sharing(
      double[] capacity,
      double[] weight,
      int[] members,
      int[] firstUse,
      int[] uses,
      double minorShare) {
    this.capacity = capacity;
    this.weight = weight;
    this.members = members;
    this.firstUse = firstUse;
    this.uses = uses;
    shares = new double[] {1, minorShare};
    firstUser = new int[capacity.length + 1];
    for (int i = 0; i < firstUse[weight.length]; i++) {
      firstUser[index(uses[i]) + 1]++;
    }
    for (int c = 0; c < capacity.length; c++) {
      firstUser[c + 1] += firstUser[c];
    }
  }

  static int use(int index, boolean minor) {
    return index << 1 | (minor ? 1 : 0);
  }

  static int index(int use) {
    return use >> 1;
  }

  static boolean isMinor(int use) {
    return (use & 1) != 0;
  }

  double share(int use) {
    return shares[use & 1];
  }

  int flows() {
    return weight.length;
  }

  int constraints() {
    return capacity.length;
  }
}
