/** The figures of each AWC, and of all together. */
@NullMarked
package io.firstlook.approval.view.territory;

import org.jspecify.annotations.NullMarked;
