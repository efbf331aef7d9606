/** @import { AuditEntry } from "../api/types.js" */

const STANDING = "Standing approval of ";

/**
 * The entries that sent a standing approval's writes, of those that the OMS is known to have taken.
 * @param {AuditEntry[]} entries from the newest on, so that no write is among them without its outcome
 */
export function writtenUnattended(entries) {
  const written = new Set(entries.flatMap(({ write }) => (write?.outcome === "written" ? [write.sequence] : [])));
  return entries.filter(
    ({ by, write }) => by.startsWith(STANDING) && write && !write.outcome && written.has(write.sequence),
  );
}
