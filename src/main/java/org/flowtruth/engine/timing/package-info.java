/** Internal: completion times, and the ideal ones that slowdowns are taken against. */
@NullMarked
package org.flowtruth.engine.timing;

import org.jspecify.annotations.NullMarked;
