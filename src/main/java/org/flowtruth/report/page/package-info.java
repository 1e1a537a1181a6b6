/** Internal: a study as one HTML page. */
@NullMarked
package org.flowtruth.report.page;

import org.jspecify.annotations.NullMarked;
