/** The subcommands, with one package for each subject, and the wiring of the services. */
@NullMarked
package io.firstlook.commands;

import org.jspecify.annotations.NullMarked;
