/** The {@code travel} section of the configuration, with its defaults and checks. */
@NullMarked
package io.firstlook.travel.settings;

import org.jspecify.annotations.NullMarked;
