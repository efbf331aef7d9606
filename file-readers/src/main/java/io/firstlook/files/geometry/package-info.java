/** Points, lines and areas in the notations of GIS tools, and their coordinate systems. */
@NullMarked
package io.firstlook.files.geometry;

import org.jspecify.annotations.NullMarked;
