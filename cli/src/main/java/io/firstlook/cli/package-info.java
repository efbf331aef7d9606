/** The {@code firstlook} command: one package for each subject, and the wiring of the services. */
@NullMarked
package io.firstlook.cli;

import org.jspecify.annotations.NullMarked;
