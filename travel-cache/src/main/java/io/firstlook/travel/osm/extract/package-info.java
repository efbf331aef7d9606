/**
 * Reads an OpenStreetMap file. GraphHopper imports it, with its speeds and turn restrictions, and the graph is kept.
 */
@NullMarked
package io.firstlook.travel.osm.extract;

import org.jspecify.annotations.NullMarked;
