/** Reads tickets, crews, rosters, visits and travel times from files as people really save them. */
@NullMarked
package io.firstlook.oms.files;

import org.jspecify.annotations.NullMarked;
