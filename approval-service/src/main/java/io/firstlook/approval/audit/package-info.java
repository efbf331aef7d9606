/** The audit, for people: pages and CSV. */
@NullMarked
package io.firstlook.approval.audit;

import org.jspecify.annotations.NullMarked;
