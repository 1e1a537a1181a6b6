package org.flowtruth.truth;

import java.util.function.Supplier;
import org.flowtruth.scenario.Scenario;

/**
 * A scenario whose truth is wanted.
 *
 * @param digest see {@link RunStore#digest}
 * @param scenario makes it anew, so that a long list of subjects holds none
 */
public record Subject(String name, String digest, Supplier<Scenario> scenario) {}
