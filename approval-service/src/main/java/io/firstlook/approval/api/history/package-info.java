/** The routes that look back: the audit and the storm report. */
@NullMarked
package io.firstlook.approval.api.history;

import org.jspecify.annotations.NullMarked;
