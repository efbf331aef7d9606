/** How soon road times follow an event, on a large generated network. */
@NullMarked
package io.firstlook.benchmarks.travel;

import org.jspecify.annotations.NullMarked;
