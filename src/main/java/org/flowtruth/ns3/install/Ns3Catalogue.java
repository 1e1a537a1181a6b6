package org.flowtruth.ns3.install;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.InputException;

/** The ns-3s that an engine's name can mean. Of two with one version, the first is meant. */
public record Ns3Catalogue(List<Ns3Installation> all) {
  /** The prefix's, and then the system's. */
  public static Ns3Catalogue of(Ns3Settings settings) {
    List<Ns3Installation> all = new ArrayList<>();
    if (settings.prefix() != null) {
      all.add(Ns3Installation.find(settings.prefix()));
    }
    Ns3Installation.SYSTEM_PREFIXES.forEach(
        prefix -> Ns3Installation.under(prefix).ifPresent(all::add));
    return new Ns3Catalogue(all.stream().distinct().toList());
  }

  /** Throws {@link InputException} if there is none of this version. */
  public Ns3Installation named(String version) {
    for (Ns3Installation ns3 : all) {
      if (ns3.version().equals(version)) {
        return ns3;
      }
    }
    String names =
        all.stream()
            .map(ns3 -> "ns3@" + ns3.version())
            .distinct()
            .collect(Collectors.joining(", "));
    throw new InputException(
        "ns3@" + version,
        "there is no such ns-3 here" + (all.isEmpty() ? "" : ", only " + names),
        "build it with flowtruth ns3 build SOURCE, or give its place with --ns3-prefix");
  }
}
