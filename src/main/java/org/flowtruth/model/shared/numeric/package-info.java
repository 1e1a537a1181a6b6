/** Internal: linear algebra that several solvers share. */
@NullMarked
package org.flowtruth.model.shared.numeric;

import org.jspecify.annotations.NullMarked;
