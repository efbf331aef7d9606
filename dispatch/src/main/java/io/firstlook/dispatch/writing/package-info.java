/** Every change to the OMS: who may ask for one, what is checked, and its one way there and back. */
@NullMarked
package io.firstlook.dispatch.writing;

import org.jspecify.annotations.NullMarked;
