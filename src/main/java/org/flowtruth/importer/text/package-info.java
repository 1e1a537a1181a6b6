/** Internal: decoding, XML and quantities, for every format. */
@NullMarked
package org.flowtruth.importer.text;

import org.jspecify.annotations.NullMarked;
