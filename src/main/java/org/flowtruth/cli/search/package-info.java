/** Internal: the commands that choose their own scenarios. */
@NullMarked
package org.flowtruth.cli.search;

import org.jspecify.annotations.NullMarked;
