/** What a standing approval publishes by itself, and what it leaves to a person. */
@NullMarked
package io.firstlook.dispatch.standing;

import org.jspecify.annotations.NullMarked;
