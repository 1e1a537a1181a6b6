/** Which TCP a model can describe. */
@NullMarked
package org.flowtruth.model.shared.transport;

import org.jspecify.annotations.NullMarked;
