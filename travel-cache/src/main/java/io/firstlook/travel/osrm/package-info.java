/** OSRM's table service. */
@NullMarked
package io.firstlook.travel.osrm;

import org.jspecify.annotations.NullMarked;
