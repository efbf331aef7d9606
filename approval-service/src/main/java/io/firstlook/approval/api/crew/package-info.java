/** The routes of crews in the field: a crew's own page, its reports and its positions. */
@NullMarked
package io.firstlook.approval.api.crew;

import org.jspecify.annotations.NullMarked;
