/** Reads dates and times as people, spreadsheets and databases write them. */
@NullMarked
package io.firstlook.files.time;

import org.jspecify.annotations.NullMarked;
