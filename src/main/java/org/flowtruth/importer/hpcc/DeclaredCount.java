package org.flowtruth.importer.hpcc;

import org.flowtruth.importer.Notes;

/** These simulators read as many rows as a file's first line declares, and so do we. */
final class DeclaredCount {
  private DeclaredCount() {}

  static void note(String source, String what, long declared, long listed, Notes notes) {
    if (listed != declared) {
      notes.add(
          source
              + " declares "
              + declared
              + " "
              + what
              + " and lists "
              + listed
              + ": read "
              + (listed > declared
                  ? "the first " + declared + ", as its simulator does"
                  : "those"));
    }
  }
}
