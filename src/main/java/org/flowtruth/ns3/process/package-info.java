/** Internal: worker processes, and the talk with them. */
@NullMarked
package org.flowtruth.ns3.process;

import org.jspecify.annotations.NullMarked;
