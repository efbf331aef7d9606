/** Proposals and plans, what a change would cost, and what became of a publish. */
@NullMarked
package io.firstlook.approval.view.plan;

import org.jspecify.annotations.NullMarked;
