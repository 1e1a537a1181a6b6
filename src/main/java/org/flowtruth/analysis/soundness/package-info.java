/** Reasons to doubt a truth, whichever engine gave it. */
@NullMarked
package org.flowtruth.analysis.soundness;

import org.jspecify.annotations.NullMarked;
