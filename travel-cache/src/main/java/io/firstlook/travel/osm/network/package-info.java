/** The imported roads as flat arrays: what a drive costs, what closures cut off, and where a site is reached from. */
@NullMarked
package io.firstlook.travel.osm.network;

import org.jspecify.annotations.NullMarked;
