/** Controls and settings, as callers write and read them. */
@NullMarked
package io.firstlook.approval.view.control;

import org.jspecify.annotations.NullMarked;
