package io.firstlook.files;

import java.util.Locale;

/** What keeps a wrong or hostile file from exhausting the process. */
final class FileLimits {
    static final int BYTES = 100 << 20;
    static final int UNPACKED_BYTES = 300 << 20;
    static final int ROWS = 2_000_000;
    static final int COLUMNS = 5_000;
    static final int CELLS = 20_000_000;
    static final int NESTING = 64;
    static final int ID_LENGTH = 128;

    private FileLimits() {}

    static void check(String file, long count, long limit, String things) {
        if (count > limit) {
            throw new UnusableFile(String.format(
                    Locale.ROOT,
                    "%s has more than %,d %s, which is the limit. Is it the right file?",
                    file,
                    limit,
                    things));
        }
    }
}
