/** Internal: the commands that make and convert scenarios. */
@NullMarked
package org.flowtruth.cli.scenario;

import org.jspecify.annotations.NullMarked;
