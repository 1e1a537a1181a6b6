/** Internal: a study's figures. */
@NullMarked
package org.flowtruth.report.figure;

import org.jspecify.annotations.NullMarked;
