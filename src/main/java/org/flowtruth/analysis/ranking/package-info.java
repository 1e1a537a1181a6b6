/** Internal: models in order of their errors over many scenarios, with intervals. */
@NullMarked
package org.flowtruth.analysis.ranking;

import org.jspecify.annotations.NullMarked;
