/** The count of what a live system buys from its travel provider, kept in Kafka. */
@NullMarked
package io.firstlook.commands.travel;

import org.jspecify.annotations.NullMarked;
