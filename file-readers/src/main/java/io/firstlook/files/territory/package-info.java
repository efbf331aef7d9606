/** Where each Area Work Center is: its yard and its boundary. */
@NullMarked
package io.firstlook.files.territory;

import org.jspecify.annotations.NullMarked;
