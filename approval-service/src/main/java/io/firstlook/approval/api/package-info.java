/** What every route works with, and what the service asks of its host. The packages below hold the routes, by subject. */
@NullMarked
package io.firstlook.approval.api;

import org.jspecify.annotations.NullMarked;
