/** TCP's two ends, and a file for each congestion control. */
@NullMarked
package org.flowtruth.lean.tcp;

import org.jspecify.annotations.NullMarked;
