/** Turns a provider into the roads that dispatch plans on: live ones that never wait, and blocking ones for files. */
@NullMarked
package io.firstlook.travel.roads;

import org.jspecify.annotations.NullMarked;
