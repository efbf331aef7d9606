package io.firstlook.schemas.records;

import io.firstlook.planner.model.StoredAs;

/**
 * A claim that an AWC lives on a partition of the events topic. Claims are read in the order of their log.
 *
 * @param basis how many claims had held when this one was made. It holds only if that is still so, and thus of two made at
 *     once, the same one wins for every reader.
 */
@StoredAs("Placement")
public record PlacementClaim(String awc, int partition, long basis) {}
