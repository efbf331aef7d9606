/** The entry point of the {@code firstlook} command. */
@NullMarked
package io.firstlook.cli;

import org.jspecify.annotations.NullMarked;
