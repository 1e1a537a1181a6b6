package org.flowtruth.generate;

import java.util.List;
import java.util.Map;
import org.flowtruth.scenario.Scenario;

/**
 * One scenario of a {@link Sweep}.
 *
 * @param swept the value of each swept key, as text, in the sweep's order
 * @param notes what its user should hear, such as the load that its flows offer
 */
public record GeneratedScenario(
    Scenario scenario, long seed, Map<String, String> swept, List<String> notes) {}
