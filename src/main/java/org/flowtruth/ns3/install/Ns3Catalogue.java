package org.flowtruth.ns3.install;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.flowtruth.engine.RunException;
import org.flowtruth.format.Directories;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.InputException;

/**
 * The ns-3s that can be used. Of two with one version, that version means the first.
 *
 * @param refusals why each of the others that were found cannot
 */
public record Ns3Catalogue(List<Ns3Installation> all, List<String> refusals) {
  /** The prefix's, then the tuned ones from the last that was built, and then the system's. */
  public static Ns3Catalogue of(Ns3Settings settings) {
    List<Ns3Installation> all = new ArrayList<>();
    List<String> refusals = new ArrayList<>();
    if (settings.prefix() != null) {
      all.add(Ns3Installation.find(settings.prefix()));
    }
    List<Path> places =
        new ArrayList<>(Directories.list(TunedFiles.shelf(settings.cacheDirectory())));
    places.sort(
        Comparator.comparing(
                (Path place) -> new TunedFiles(place).manifest().toFile().lastModified())
            .reversed());
    places.removeIf(place -> !new TunedFiles(place).isFinished());
    places.addAll(Ns3Installation.SYSTEM_PREFIXES);
    for (Path place : places) {
      try {
        Ns3Installation.under(place).map(Ns3Installation::checked).ifPresent(all::add);
      } catch (InputException | RunException e) {
        refusals.add(String.valueOf(e.getMessage()));
      }
    }
    return new Ns3Catalogue(all.stream().distinct().toList(), refusals);
  }

  /** The shortest engine's name that means this one. */
  public String nameOf(Ns3Installation ns3) {
    return "ns3@" + (named(ns3.version()).equals(ns3) ? ns3.version() : ns3.exactVersion());
  }

  /** By its version or its exact version; throws {@link InputException} if there is none. */
  public Ns3Installation named(String version) {
    for (Ns3Installation ns3 : all) {
      if (version.equals(version.contains("+") ? ns3.exactVersion() : ns3.version())) {
        return ns3;
      }
    }
    String names = all.stream().map(this::nameOf).collect(Collectors.joining(", "));
    throw new InputException(
        "ns3@" + version,
        new Ns3Version(version).refusal().orElse("there is no such ns-3 here")
            + (all.isEmpty() ? "" : "; there is only " + names),
        "flowtruth ns3 build SOURCE makes another, and --ns3-prefix names one that is elsewhere");
  }
}
