/** Internal: how long runs will take, before they are made. */
@NullMarked
package org.flowtruth.truth.cost;

import org.jspecify.annotations.NullMarked;
