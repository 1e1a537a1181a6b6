/** Internal: where a scenario leaves the domain of steady-state models. */
@NullMarked
package org.flowtruth.model.shared.validity;

import org.jspecify.annotations.NullMarked;
