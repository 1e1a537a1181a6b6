/** Draws the arrivals of many transfers on a network, at a chosen load. */
@NullMarked
package org.flowtruth.generate.workload;

import org.jspecify.annotations.NullMarked;
