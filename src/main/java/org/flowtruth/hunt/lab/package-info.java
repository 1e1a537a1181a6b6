/** Internal: one model against its truths, within a budget of runs. */
@NullMarked
package org.flowtruth.hunt.lab;

import org.jspecify.annotations.NullMarked;
