/** Time, packets, and the channels that carry them. */
@NullMarked
package org.flowtruth.lean.net;

import org.jspecify.annotations.NullMarked;
