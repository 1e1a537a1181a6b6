/** Internal: SimGrid platforms. */
@NullMarked
package org.flowtruth.importer.simgrid;

import org.jspecify.annotations.NullMarked;
