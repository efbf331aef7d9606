/** Reads a utility's rows in its own names, codes, time zone and coordinates. */
@NullMarked
package io.firstlook.oms.mapping;

import org.jspecify.annotations.NullMarked;
