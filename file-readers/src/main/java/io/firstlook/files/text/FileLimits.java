package io.firstlook.files.text;

import java.util.Locale;

/** What keeps a wrong or hostile file from exhausting the process. */
public final class FileLimits {
    public static final int BYTES = 100 << 20;
    public static final int UNPACKED_BYTES = 300 << 20;
    public static final int ROWS = 2_000_000;
    public static final int COLUMNS = 5_000;
    public static final int CELLS = 20_000_000;
    public static final int NESTING = 64;
    public static final int ID_LENGTH = 128;

    private FileLimits() {}

    public static void check(String file, long count, long limit, String things) {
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
