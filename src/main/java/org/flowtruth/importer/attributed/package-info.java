/** Internal: GraphML and GML. */
@NullMarked
package org.flowtruth.importer.attributed;

import org.jspecify.annotations.NullMarked;
