package org.flowtruth.importer.simgrid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One direction of a SimGrid route, between two hosts or routers.
 *
 * @param nodes the path that it is laid out on; filled in by {@link RouteLayout}
 */
record PlatformRoute(
    String from, String to, List<PlatformLink.Use> uses, List<String> nodes, String place) {
  PlatformRoute(String from, String to, List<PlatformLink.Use> uses, String place) {
    this(from, to, new ArrayList<>(uses), new ArrayList<>(), place);
  }

  PlatformRoute reversed() {
    List<PlatformLink.Use> back = new ArrayList<>(uses);
    Collections.reverse(back);
    back.replaceAll(PlatformLink.Use::reversed);
    return new PlatformRoute(to, from, back, place);
  }
}
