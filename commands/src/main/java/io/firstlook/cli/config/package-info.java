/** The configuration file, bound to each module's settings. */
@NullMarked
package io.firstlook.cli.config;

import org.jspecify.annotations.NullMarked;
