/** Internal: the fixed point of TCP and queues behind roundtrip and the validity warnings. */
@NullMarked
package org.flowtruth.model.shared.equilibrium;

import org.jspecify.annotations.NullMarked;
