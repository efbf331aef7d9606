/** Measurements of speed, in suites that are run by name. */
@NullMarked
package io.firstlook.benchmarks;

import org.jspecify.annotations.NullMarked;
