/** The live system under load, from the OMS database to the HTTP API. */
@NullMarked
package io.firstlook.benchmarks.load;

import org.jspecify.annotations.NullMarked;
