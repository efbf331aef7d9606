/**
 * What is known of the OMS: its tickets, its crews, the writes on their way to it, and whether it can be heard. Ask {@link
 * io.firstlook.dispatch.facts.Lines} for anything about a crew's line.
 */
@NullMarked
package io.firstlook.dispatch.facts;

import org.jspecify.annotations.NullMarked;
