/** Internal: the commands about flowtruth and its machine. */
@NullMarked
package org.flowtruth.cli.setup;

import org.jspecify.annotations.NullMarked;
