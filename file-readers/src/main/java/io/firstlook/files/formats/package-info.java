/** Lays each format out as a grid of cells: delimited text, xlsx, JSON and KML. */
@NullMarked
package io.firstlook.files.formats;

import org.jspecify.annotations.NullMarked;
