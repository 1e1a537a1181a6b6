/** Internal: long work on several threads, and its progress. */
@NullMarked
package org.flowtruth.task;

import org.jspecify.annotations.NullMarked;
