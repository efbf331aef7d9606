/** The controls in force and what they demand. Each kind has one rule, which no other package sees. */
@NullMarked
package io.firstlook.dispatch.constraints;

import org.jspecify.annotations.NullMarked;
