package org.flowtruth.cli.search;

import java.util.List;
import org.flowtruth.hunt.lab.Referee;
import org.flowtruth.truth.GroundTruths;

/** What hunt, shrink and explain share. */
final class Referees {
  /** Search on the fast engine; ns-3 has the last word. */
  static final List<String> USUAL_TRUTHS = List.of("lean", "ns3");

  private Referees() {}

  static List<Referee> of(GroundTruths truths) {
    return truths.all().stream().map(Referee::of).toList();
  }
}
