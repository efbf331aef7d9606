/** The operator's hard constraints. These records are a wire format. */
@NullMarked
package io.firstlook.dispatch.control;

import org.jspecify.annotations.NullMarked;
