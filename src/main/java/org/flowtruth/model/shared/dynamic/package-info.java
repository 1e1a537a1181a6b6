/**
 * Internal: what the models that step through time share: units, meters and the measuring modes.
 */
@NullMarked
package org.flowtruth.model.shared.dynamic;

import org.jspecify.annotations.NullMarked;
