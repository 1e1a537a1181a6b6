/** The in-process packet engine: one run, from a scenario's flows to its outcome. */
@NullMarked
package org.flowtruth.lean;

import org.jspecify.annotations.NullMarked;
