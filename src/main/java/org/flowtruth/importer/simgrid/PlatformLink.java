package org.flowtruth.importer.simgrid;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowtruth.importer.Notes;
import org.flowtruth.importer.text.Element;
import org.flowtruth.importer.text.NamedQuantity;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Time;

/**
 * A SimGrid link: a resource that routes list, with no ends of its own.
 *
 * @param downBps differs from {@code upBps} only when two one-way links were paired
 */
record PlatformLink(
    String id, double upBps, double downBps, double seconds, Sharing sharing, String place) {
  private static final Pattern BINARY_RATE = Pattern.compile("([\\d.eE+-]{1,40})([KMGT])i([Bb]ps)");
  private static final Pattern RARE_TIME = Pattern.compile("([\\d.eE+-]{1,40})(ps|m|h)");

  enum Sharing {
    SHARED,
    SPLITDUPLEX,
    FATPIPE
  }

  /** One crossing; only a SPLITDUPLEX link is ever crossed {@code down}. */
  record Use(PlatformLink link, boolean down) {
    Use reversed() {
      return new Use(link, link.sharing == Sharing.SPLITDUPLEX && !down);
    }
  }

  static PlatformLink of(Element link) {
    for (String trace : List.of("bandwidth_file", "latency_file", "state_file")) {
      if (!link.get(trace, "").isEmpty()) {
        throw link.unrepresentable("the " + trace + " of link \"" + link.get("id") + "\"");
      }
    }
    return read(link, link.get("id"), "bandwidth", "latency", "sharing_policy", Sharing.SHARED);
  }

  static PlatformLink read(
      Element element, String id, String rateKey, String timeKey, String policyKey, Sharing usual) {
    String policy = element.get(policyKey, usual.name());
    Sharing sharing =
        switch (policy) {
          case "SHARED", "SPLITDUPLEX", "FATPIPE" -> Sharing.valueOf(policy);
          case "FULLDUPLEX" -> Sharing.SPLITDUPLEX;
          default -> throw element.unrepresentable("the " + policy + " sharing of \"" + id + "\"");
        };
    double bps = element.read(rateKey, PlatformLink::bps);
    double seconds =
        element.get(timeKey, "").isEmpty() ? 0 : element.read(timeKey, PlatformLink::seconds);
    return new PlatformLink(id, bps, bps, seconds, sharing, element.place());
  }

  /** In SimGrid a bare number counts bytes a second. */
  private static double bps(String text) {
    Matcher binary = BINARY_RATE.matcher(text.strip());
    return binary.matches()
        ? Math.scalb(
            Rate.parse(binary.group(1) + binary.group(3)).bps(),
            10 * (1 + "KMGT".indexOf(binary.group(2))))
        : Rate.parse(NamedQuantity.isBare(text.strip()) ? text + "Bps" : text).bps();
  }

  private static double seconds(String text) {
    Matcher rare = RARE_TIME.matcher(text.strip());
    if (!rare.matches()) {
      return Time.parse(NamedQuantity.isBare(text.strip()) ? text + "s" : text).seconds();
    }
    double number = NamedQuantity.number(rare.group(1));
    return rare.group(2).equals("ps")
        ? number / 1e12
        : number * (rare.group(2).equals("m") ? 60 : 3600);
  }

  /** Two links that each serve one direction, as the two directions of one. */
  static PlatformLink paired(PlatformLink up, PlatformLink down, Notes notes) {
    String both = up.id + " and " + down.id;
    notes.add("merged two one-way links into one link", both);
    double seconds = up.seconds;
    if (down.seconds != seconds) {
      notes.add("averaged the latencies of two one-way links", both);
      seconds = up.seconds / 2 + down.seconds / 2;
    }
    return new PlatformLink(up.id, up.upBps, down.upBps, seconds, Sharing.SPLITDUPLEX, up.place);
  }
}
