package org.flowtruth.study.filter;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a filter made of a scenario.
 *
 * @param values the left side of each condition, or null where there is none
 * @param message why some value is missing; otherwise empty
 */
public record Judgement(Kind kind, List<@Nullable Double> values, String message) {
  /** The verdicts. */
  public enum Kind {
    /** It meets every condition. */
    KEPT,
    /** It is known to fail one. */
    DROPPED,
    /** It fails none, but some cannot be judged; so it is kept too. */
    UNANSWERED
  }
}
