/** Travel times for every Area Work Center. {@link io.firstlook.travel.TravelService} hands out their roads. */
@NullMarked
package io.firstlook.travel;

import org.jspecify.annotations.NullMarked;
