/** A file as bytes and as text, the limits on it, and how words and values are spelt. */
@NullMarked
package io.firstlook.files.text;

import org.jspecify.annotations.NullMarked;
