/** Internal: runs a study's simulations as Slurm job arrays, through a shared directory. */
@NullMarked
package org.flowtruth.truth.slurm;

import org.jspecify.annotations.NullMarked;
