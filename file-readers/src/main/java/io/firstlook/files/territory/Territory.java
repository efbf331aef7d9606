package io.firstlook.files.territory;

import io.firstlook.planner.model.Position;
import org.jspecify.annotations.Nullable;

/**
 * One Area Work Center's ground.
 *
 * @param yard where its crews start, unless they are known to be elsewhere
 */
public record Territory(
        String id, @Nullable Position yard, @Nullable Boundary boundary) {
    public Territory {
        if (!isId(id)) {
            throw new IllegalArgumentException("an AWC's id is 1 to 128 characters, with no control characters");
        }
    }

    /** Whether the text can name an AWC. */
    public static boolean isId(String text) {
        return !text.isBlank() && text.length() <= 128 && text.chars().noneMatch(Character::isISOControl);
    }
}
