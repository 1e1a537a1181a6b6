package org.flowtruth.model.maxmin;

import java.util.Arrays;

/**
 * The active flows that use each constraint, so that a pass over them does not grow with the flows
 * that have ended or are yet to come. They stand in the order of their numbers, as that of {@link
 * Sharing#use}, so a sum over them rounds alike whatever came before.
 */
final class ActiveUsers {
  /** Those of constraint c are at {@code first[c]} and up to, but not at, {@code end[c]}. */
  final int[] users;

  final int[] first;
  final int[] end;
  private final Sharing sharing;

  ActiveUsers(Sharing sharing) {
    this.sharing = sharing;
    users = new int[sharing.firstUse[sharing.flows()]];
    first = sharing.firstUser;
    end = first.clone();
  }

  void set(int flow, boolean active) {
    for (int i = sharing.firstUse[flow]; i < sharing.firstUse[flow + 1]; i++) {
      int c = Sharing.index(sharing.uses[i]);
      int user = Sharing.use(flow, Sharing.isMinor(sharing.uses[i]));
      boolean last = active && (end[c] == first[c] || users[end[c] - 1] < user);
      int found = last ? -end[c] - 1 : Arrays.binarySearch(users, first[c], end[c], user);
      if (active) {
        int at = found < 0 ? -found - 1 : found;
        System.arraycopy(users, at, users, at + 1, end[c]++ - at);
        users[at] = user;
      } else {
        System.arraycopy(users, found + 1, users, found, --end[c] - found);
      }
    }
  }
}
