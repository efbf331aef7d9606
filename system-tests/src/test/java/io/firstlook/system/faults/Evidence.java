package io.firstlook.system.faults;

import java.util.Set;

/**
 * All that the checker knows besides the OMS's tables: the calls that were made, the audit, and the operators' record.
 *
 * @param inHistory the tickets whose reports the history has
 */
record Evidence(Storm storm, Audit audit, Set<String> inHistory, Logbook logbook, Mischief mischief) {
    Evidence with(Audit other) {
        return new Evidence(storm, other, inHistory, logbook, mischief);
    }

    Evidence with(Logbook other) {
        return new Evidence(storm, audit, inHistory, other, mischief);
    }

    Evidence with(Mischief other) {
        return new Evidence(storm, audit, inHistory, logbook, other);
    }

    Evidence withNoHistory() {
        return new Evidence(storm, audit, Set.of(), logbook, mischief);
    }
}
