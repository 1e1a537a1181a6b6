/** Internal: the commands for one scenario. */
@NullMarked
package org.flowtruth.cli.compare;

import org.jspecify.annotations.NullMarked;
