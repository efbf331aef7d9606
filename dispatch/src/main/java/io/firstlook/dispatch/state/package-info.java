/** What dispatch needs to resume after a restart, one entry per thing. These records are a storage format. */
@NullMarked
package io.firstlook.dispatch.state;

import org.jspecify.annotations.NullMarked;
