/** Keeps one connector at a time following the OMS, and carries what it learns to Kafka. */
@NullMarked
package io.firstlook.oms.follow;

import org.jspecify.annotations.NullMarked;
