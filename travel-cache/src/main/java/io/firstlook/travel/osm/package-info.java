/**
 * Routing in process. GraphHopper imports the map, sets the speeds and snaps points; the one-to-many searches run on flat arrays.
 *
 * <p>Internal: what is public here is for this module alone, and may change in any release.
 */
@NullMarked
package io.firstlook.travel.osm;

import org.jspecify.annotations.NullMarked;
