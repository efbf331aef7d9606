/** The web server and what all routes share: JSON, errors and the OpenAPI document. */
@NullMarked
package io.firstlook.approval.http;

import org.jspecify.annotations.NullMarked;
