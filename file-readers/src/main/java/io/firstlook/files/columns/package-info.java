/** The kinds of file, their fields, and which header stands for which field. */
@NullMarked
package io.firstlook.files.columns;

import org.jspecify.annotations.NullMarked;
