/** Internal: finished runs on disk. */
@NullMarked
package org.flowtruth.truth.store;

import org.jspecify.annotations.NullMarked;
