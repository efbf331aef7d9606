package io.firstlook.approval.view;

import io.firstlook.approval.http.Problem;
import io.firstlook.planner.model.Place;
import io.firstlook.planner.model.Position;

/** One end of a leg. */
public record PlaceView(String id, double lat, double lon) {
    public static PlaceView of(Place place) {
        return new PlaceView(
                place.id(), place.position().lat(), place.position().lon());
    }

    public Place toPlace() {
        try {
            return new Place(id, new Position(lat, lon));
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest(id + ": " + e.getMessage());
        }
    }
}
