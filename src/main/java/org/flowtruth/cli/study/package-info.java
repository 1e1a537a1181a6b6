/** Internal: the commands for many scenarios. */
@NullMarked
package org.flowtruth.cli.study;

import org.jspecify.annotations.NullMarked;
