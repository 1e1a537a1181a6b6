/** Internal: models against one truth on one scenario, as tables and gates need it. */
@NullMarked
package org.flowtruth.analysis.score;

import org.jspecify.annotations.NullMarked;
