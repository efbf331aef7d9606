package io.firstlook.travel.osm;

/**
 * Where a crew leaves its vehicle for a place.
 *
 * @param offRoadMetres from the place to the nearest road
 * @param shortMetres along the roads from there to the stand, which a closure keeps the crew from driving
 */
record AccessPoint(RoadPoint spot, int component, double offRoadMetres, double shortMetres) {}
