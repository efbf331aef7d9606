/**
 * Turns a provider into the roads that dispatch plans on: live ones that never wait, and blocking ones for files.
 *
 * <p>Internal: what is public here is for this module alone, and may change in any release.
 */
@NullMarked
package io.firstlook.travel.roads;

import org.jspecify.annotations.NullMarked;
