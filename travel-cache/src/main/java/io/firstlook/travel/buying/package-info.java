/** Gets legs from a matrix service: which ones a plan needs, the cache, and what happens when the service fails. */
@NullMarked
package io.firstlook.travel.buying;

import org.jspecify.annotations.NullMarked;
