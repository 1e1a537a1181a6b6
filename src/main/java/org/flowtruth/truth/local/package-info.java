/** Internal: runs on this machine. */
@NullMarked
package org.flowtruth.truth.local;

import org.jspecify.annotations.NullMarked;
