/** The connector's copy of the OMS's rows, which turns changes of rows into events about tickets and crews. */
@NullMarked
package io.firstlook.oms.mirror;

import org.jspecify.annotations.NullMarked;
