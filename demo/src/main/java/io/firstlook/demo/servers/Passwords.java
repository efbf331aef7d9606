package io.firstlook.demo.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.commons.lang3.RandomStringUtils;

/** The servers' passwords, and the files that hold them. */
public final class Passwords {
    private Passwords() {}

    static String newPassword() {
        return RandomStringUtils.secure().nextAlphanumeric(32);
    }

    /** A temporary file is its owner's alone from the start, and the move leaves no half-written file. */
    public static void write(Path file, String text) throws IOException {
        Path draft = Files.createTempFile(file.resolveSibling(""), "draft", null);
        Files.move(Files.writeString(draft, text), file, StandardCopyOption.ATOMIC_MOVE);
    }
}
