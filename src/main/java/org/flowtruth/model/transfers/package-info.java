/** Internal: the transfers model: a window for each flow, and a fluid queue for each channel. */
@NullMarked
package org.flowtruth.model.transfers;

import org.jspecify.annotations.NullMarked;
