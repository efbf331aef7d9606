/** Serves the console: its files, its settings and the background of its map. */
@NullMarked
package io.firstlook.approval.api.console;

import org.jspecify.annotations.NullMarked;
