/** Internal: completion times over their ideal ones, as distributions. */
@NullMarked
package org.flowtruth.analysis.slowdown;

import org.jspecify.annotations.NullMarked;
