/** Routing in process: one-to-many searches of the road network, their cache, and the legs that they give. */
@NullMarked
package io.firstlook.travel.osm;

import org.jspecify.annotations.NullMarked;
