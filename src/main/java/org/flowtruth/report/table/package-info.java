/** Internal: the ranking as text, CSV and LaTeX. */
@NullMarked
package org.flowtruth.report.table;

import org.jspecify.annotations.NullMarked;
