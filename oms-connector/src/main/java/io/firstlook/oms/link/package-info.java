/** How the OMS is reached: its database, or its REST API. */
@NullMarked
package io.firstlook.oms.link;

import org.jspecify.annotations.NullMarked;
