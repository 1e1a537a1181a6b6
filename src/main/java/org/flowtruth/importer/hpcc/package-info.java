/** The topologies, flow lists and results of HPCC and the simulators that descend from it. */
@NullMarked
package org.flowtruth.importer.hpcc;

import org.jspecify.annotations.NullMarked;
