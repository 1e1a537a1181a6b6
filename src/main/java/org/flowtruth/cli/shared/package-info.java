/** Internal: the options and output that commands share. */
@NullMarked
package org.flowtruth.cli.shared;

import org.jspecify.annotations.NullMarked;
