/** The queue disciplines, one to a file. */
@NullMarked
package org.flowtruth.lean.queue;

import org.jspecify.annotations.NullMarked;
