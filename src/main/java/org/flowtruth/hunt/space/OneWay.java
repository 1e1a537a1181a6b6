package org.flowtruth.hunt.space;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Scenario;

/** Turns flows round until no link carries data both ways. */
final class OneWay {
  private OneWay() {}

  /** A flow that is against others whichever way it runs joins the flow before it. */
  static Scenario of(Scenario scenario) {
    List<Flow> flows = new ArrayList<>();
    BitSet used = new BitSet();
    for (int f = 0; f < scenario.flows().size(); f++) {
      BitSet forward = FlowPaths.channels(scenario, List.of(f));
      BitSet backward = FlowPaths.reversed(forward);
      List<String> path = new ArrayList<>(scenario.path(f));
      if (!used.intersects(backward)) {
        used.or(forward);
      } else if (!used.intersects(forward)) {
        used.or(backward);
        Collections.reverse(path);
      } else {
        path = flows.get(f - 1).pinnedPath();
      }
      Flow flow = scenario.flows().get(f);
      flows.add(Edits.along(flow, path));
    }
    return Edits.rebuilt(scenario, scenario.links(), flows);
  }
}
