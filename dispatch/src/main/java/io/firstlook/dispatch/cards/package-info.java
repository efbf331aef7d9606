/** Keeps the board true. It reads the other packages, and nothing here bears on a plan. */
@NullMarked
package io.firstlook.dispatch.cards;

import org.jspecify.annotations.NullMarked;
