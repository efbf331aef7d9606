/**
 * Routing in process. GraphHopper imports the map, with its speeds and turn restrictions; the one-to-many searches run on
 * flat arrays.
 *
 * <p>Internal: what is public here is for this module alone, and may change in any release.
 */
@NullMarked
package io.firstlook.travel.osm;

import org.jspecify.annotations.NullMarked;
