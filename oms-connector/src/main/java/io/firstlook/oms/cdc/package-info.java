/** Follows a PostgreSQL OMS through an embedded Debezium. */
@NullMarked
package io.firstlook.oms.cdc;

import org.jspecify.annotations.NullMarked;
