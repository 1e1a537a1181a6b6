/** Internal: edge lists and traffic matrices. */
@NullMarked
package org.flowtruth.importer.csv;

import org.jspecify.annotations.NullMarked;
