package io.firstlook.approval.api;

import java.util.List;

/**
 * Takes what is sent to the service for the OMS connector. Each method returns once its rows are safe, and throws {@link
 * IllegalArgumentException} with a message for the sender if the input cannot be used.
 */
public interface Uploads {
    /**
     * What came of an upload.
     *
     * @param taken rows
     * @param problems what could not be used, where and why
     */
    record Receipt(int taken, List<String> problems) {}

    /** The name is for messages and tells the file's format. It holds no path. */
    Receipt roster(String fileName, byte[] content);

    Receipt push(byte[] json);
}
