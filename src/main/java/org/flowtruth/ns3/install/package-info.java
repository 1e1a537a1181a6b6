/** Internal: finds an ns-3, and builds the worker on it. */
@NullMarked
package org.flowtruth.ns3.install;

import org.jspecify.annotations.NullMarked;
