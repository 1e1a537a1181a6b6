/** Internal: what the worker is asked, and what its answer means. */
@NullMarked
package org.flowtruth.ns3.protocol;

import org.jspecify.annotations.NullMarked;
