/**
 * Gets legs from a matrix service: which ones a plan needs, the cache, and what happens when the service fails.
 *
 * <p>Internal: what is public here is for this module alone, and may change in any release.
 */
@NullMarked
package io.firstlook.travel.buying;

import org.jspecify.annotations.NullMarked;
