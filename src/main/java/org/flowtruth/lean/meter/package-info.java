/** What is measured of a flow, by the rules of the ns-3 worker. */
@NullMarked
package org.flowtruth.lean.meter;

import org.jspecify.annotations.NullMarked;
