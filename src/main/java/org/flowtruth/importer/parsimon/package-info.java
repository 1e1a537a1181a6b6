/** Parsimon's JSON topologies and flow lists. */
@NullMarked
package org.flowtruth.importer.parsimon;

import org.jspecify.annotations.NullMarked;
