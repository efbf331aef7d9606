/** Reads tickets, crews, rosters, visits and travel times from files as people really save them. */
@NullMarked
package io.firstlook.files;

import org.jspecify.annotations.NullMarked;
