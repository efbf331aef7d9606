/** The {@code token} command. */
@NullMarked
package io.firstlook.cli.access;

import org.jspecify.annotations.NullMarked;
