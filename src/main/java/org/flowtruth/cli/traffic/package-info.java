/** Internal: the commands that look into one link's traffic. */
@NullMarked
package org.flowtruth.cli.traffic;

import org.jspecify.annotations.NullMarked;
