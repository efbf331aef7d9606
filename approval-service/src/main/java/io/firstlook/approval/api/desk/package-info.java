/** The routes of an operator's desk: the board and its stream, controls, questions and publishing. */
@NullMarked
package io.firstlook.approval.api.desk;

import org.jspecify.annotations.NullMarked;
