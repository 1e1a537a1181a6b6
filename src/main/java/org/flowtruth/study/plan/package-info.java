/** Internal: a study file, read, checked and screened. */
@NullMarked
package org.flowtruth.study.plan;

import org.jspecify.annotations.NullMarked;
