package io.firstlook.planner.routing;

/**
 * What a tenth of a second's driving costs.
 *
 * @param nextLeg on the leg from a crew's start
 * @param laterLeg on any other
 * @param moveThreshold a published leg is priced as shorter by this many tenths
 */
public record DrivingPrices(double nextLeg, double laterLeg, int moveThreshold) {}
