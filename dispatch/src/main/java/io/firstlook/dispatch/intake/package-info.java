/** What follows when the OMS or the roster says something new. Only this package records tickets and crews. */
@NullMarked
package io.firstlook.dispatch.intake;

import org.jspecify.annotations.NullMarked;
