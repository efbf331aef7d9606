/** The extract as people read it: the map's background, its water, and the street that a ticket is near. */
@NullMarked
package io.firstlook.travel.osm.streets;

import org.jspecify.annotations.NullMarked;
