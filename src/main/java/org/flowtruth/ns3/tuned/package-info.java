/** Builds an ns-3 from its source, tuned for the worker. */
@NullMarked
package org.flowtruth.ns3.tuned;

import org.jspecify.annotations.NullMarked;
