/** Internal: a finished study's directory. */
@NullMarked
package org.flowtruth.study.results;

import org.jspecify.annotations.NullMarked;
