/** An AWC's board as the console holds it: whole, and as updates. */
@NullMarked
package io.firstlook.approval.view.board;

import org.jspecify.annotations.NullMarked;
