/** The reference OMS's tables, as callers and crews change them and as a storm's record is read from them. */
@NullMarked
package io.firstlook.demo.tables;

import org.jspecify.annotations.NullMarked;
