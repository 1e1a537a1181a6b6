/**
 * Internal: what the queueing models share: PFTK, M/M/1/K, RED's profile, sources and their load.
 */
@NullMarked
package org.flowtruth.model.shared.queueing;

import org.jspecify.annotations.NullMarked;
