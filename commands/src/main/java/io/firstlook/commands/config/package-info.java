/** The configuration file, bound to each module's settings. */
@NullMarked
package io.firstlook.commands.config;

import org.jspecify.annotations.NullMarked;
