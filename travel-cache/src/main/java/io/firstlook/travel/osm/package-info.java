/** Routing in process. GraphHopper imports the map, sets the speeds and snaps points; the one-to-many searches run on flat arrays. */
@NullMarked
package io.firstlook.travel.osm;

import org.jspecify.annotations.NullMarked;
