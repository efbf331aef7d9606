/** The routes: one handler for each operation of the OpenAPI document. */
@NullMarked
package io.firstlook.approval.api;

import org.jspecify.annotations.NullMarked;
