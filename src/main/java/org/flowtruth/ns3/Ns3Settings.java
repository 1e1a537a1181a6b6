package org.flowtruth.ns3;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowtruth.ns3.install.Ns3Catalogue;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Time;
import org.jspecify.annotations.Nullable;

/**
 * How ns-3 is found and run. Only the prefix can change a result.
 *
 * @param jobs how many runs go at once
 * @param prefix an ns-3 installation or build tree, or null for the system's
 * @param cacheDirectory where the worker is built
 * @param stallLimit the wall time that a run may pass without any progress
 * @param wallLimit the wall time that a run may take in all, or null for no limit
 * @param notices hears of builds and retries, a line at a time, from any thread
 */
public record Ns3Settings(
    int jobs,
    @Nullable Path prefix,
    Path cacheDirectory,
    Time stallLimit,
    @Nullable Time wallLimit,
    Consumer<String> notices) {
  private static final int MAX_JOBS = 1024;
  private static final Pattern ENGINE_NAME = Pattern.compile("ns-?3(?:@(.*))?");

  public Ns3Settings {
    if (jobs < 1 || jobs > MAX_JOBS) {
      throw new InputException("--jobs", jobs + " is out of range", "use 1 to " + MAX_JOBS);
    }
    if (!(stallLimit.seconds() >= 1)) {
      throw new InputException("--stall-timeout", stallLimit + " is too short", "give 1s or more");
    }
    if (wallLimit != null && !(wallLimit.seconds() > 0)) {
      throw new InputException(
          "--run-timeout", wallLimit + " is not positive", "give a time such as 600s");
    }
  }

  /** One job for each core, on the ns-3 of FLOWTRUTH_NS3_PREFIX or else the system's. */
  public static Ns3Settings defaults() {
    String prefix = System.getenv().getOrDefault("FLOWTRUTH_NS3_PREFIX", "");
    return new Ns3Settings(
        Math.min(MAX_JOBS, Runtime.getRuntime().availableProcessors()),
        prefix.isEmpty() ? null : Path.of(prefix),
        userCache(),
        new Time(120),
        null,
        notice -> {});
  }

  /** FLOWTRUTH_CACHE, or else {@code flowtruth} in XDG_CACHE_HOME or in {@code ~/.cache}. */
  public static Path userCache() {
    return userCache(System.getenv());
  }

  static Path userCache(Map<String, String> environment) {
    String own = environment.getOrDefault("FLOWTRUTH_CACHE", "");
    if (!own.isEmpty()) {
      return Path.of(own).toAbsolutePath();
    }
    // The XDG specification has a relative path ignored.
    Path xdg = Path.of(environment.getOrDefault("XDG_CACHE_HOME", ""));
    if (xdg.isAbsolute()) {
      return xdg.resolve("flowtruth");
    }
    String home = environment.getOrDefault("HOME", "");
    return Path.of(home.isEmpty() ? System.getProperty("user.home") : home, ".cache", "flowtruth")
        .toAbsolutePath();
  }

  /** Whether an engine's name is {@code ns3}, {@code ns-3} or {@code ns3@VERSION}. */
  public static boolean namesNs3(String engine) {
    return ENGINE_NAME.matcher(engine).matches();
  }

  /**
   * These settings on the ns-3 that an engine's name means; throws {@link InputException} if there
   * is no such version here.
   */
  public Ns3Settings forEngine(String engine) {
    Matcher name = ENGINE_NAME.matcher(engine);
    if (!name.matches()) {
      throw new InputException(engine, "is not a name of ns-3", "write ns3, or such as ns3@3.48");
    }
    String version = name.group(1);
    return version == null ? this : withPrefix(Ns3Catalogue.of(this).named(version).prefix());
  }

  public Ns3Settings withJobs(int newJobs) {
    return new Ns3Settings(newJobs, prefix, cacheDirectory, stallLimit, wallLimit, notices);
  }

  public Ns3Settings withPrefix(@Nullable Path newPrefix) {
    return new Ns3Settings(jobs, newPrefix, cacheDirectory, stallLimit, wallLimit, notices);
  }

  public Ns3Settings withCacheDirectory(Path directory) {
    return new Ns3Settings(jobs, prefix, directory, stallLimit, wallLimit, notices);
  }

  public Ns3Settings withLimits(Time newStallLimit, @Nullable Time newWallLimit) {
    return new Ns3Settings(jobs, prefix, cacheDirectory, newStallLimit, newWallLimit, notices);
  }

  public Ns3Settings withNotices(Consumer<String> listener) {
    return new Ns3Settings(jobs, prefix, cacheDirectory, stallLimit, wallLimit, listener);
  }
}
