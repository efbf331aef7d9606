/** Travel times for every Area Work Center: the settings, and the service that hands out their roads. */
@NullMarked
package io.firstlook.travel;

import org.jspecify.annotations.NullMarked;
