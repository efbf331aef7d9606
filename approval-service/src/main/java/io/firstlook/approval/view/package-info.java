/** The JSON that several resources share. The OpenAPI document describes the records here and below, so a field's name is a promise. */
@NullMarked
package io.firstlook.approval.view;

import org.jspecify.annotations.NullMarked;
