package io.firstlook.allocator.placement;

import java.util.Set;

/** Where AWCs live. Safe for use by several threads. */
public interface Placements {
    /** The AWC's partition as last read. A new AWC is placed first. */
    int partitionOf(String awc);

    /** The same, from the log as it stands now. */
    int confirm(String awc);

    /** Those known to be placed. */
    Set<String> awcs();
}
