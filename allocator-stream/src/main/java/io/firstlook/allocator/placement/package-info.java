/** Which partition each AWC lives on: how that is recorded, shown and changed. */
@NullMarked
package io.firstlook.allocator.placement;

import org.jspecify.annotations.NullMarked;
