/** What the boards say of a whole territory: when each AWC will be done, and which should lend crews. Pure functions. */
@NullMarked
package io.firstlook.dispatch.territory;

import org.jspecify.annotations.NullMarked;
