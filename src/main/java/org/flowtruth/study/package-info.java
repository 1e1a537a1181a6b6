/** Internal: which scenarios, which models, which tables. */
@NullMarked
package org.flowtruth.study;

import org.jspecify.annotations.NullMarked;
