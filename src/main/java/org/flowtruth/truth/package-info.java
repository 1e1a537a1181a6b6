/** Internal: the replications of a scenario on a named engine, each run once and stored. */
@NullMarked
package org.flowtruth.truth;

import org.jspecify.annotations.NullMarked;
