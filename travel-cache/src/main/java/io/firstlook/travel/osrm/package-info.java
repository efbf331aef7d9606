/**
 * OSRM's table service.
 *
 * <p>Internal: what is public here is for this module alone, and may change in any release.
 */
@NullMarked
package io.firstlook.travel.osrm;

import org.jspecify.annotations.NullMarked;
