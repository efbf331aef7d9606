package io.firstlook.system.faults;

/** All that the checker knows besides the OMS's tables: the calls that were made, the audit, and the operators' record. */
record Evidence(Storm storm, Audit audit, Logbook logbook, Mischief mischief) {}
