/** Finds the table in a file, reads its cells as values, and keeps what was assumed or set aside. */
@NullMarked
package io.firstlook.files.table;

import org.jspecify.annotations.NullMarked;
