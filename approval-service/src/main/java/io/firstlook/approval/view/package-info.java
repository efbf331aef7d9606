/** The JSON of the API. The OpenAPI document describes these records, so a field's name is a promise. */
@NullMarked
package io.firstlook.approval.view;

import org.jspecify.annotations.NullMarked;
