/** Internal: what every format is read into. */
@NullMarked
package org.flowtruth.importer.graph;

import org.jspecify.annotations.NullMarked;
