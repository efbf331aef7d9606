/** Takes the rows that an OMS sends to Firstlook by HTTP. */
@NullMarked
package io.firstlook.oms.push;

import org.jspecify.annotations.NullMarked;
