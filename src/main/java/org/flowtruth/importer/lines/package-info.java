/** Internal: BRITE, Inet and Rocketfuel. */
@NullMarked
package org.flowtruth.importer.lines;

import org.jspecify.annotations.NullMarked;
