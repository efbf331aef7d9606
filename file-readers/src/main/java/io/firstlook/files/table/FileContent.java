package io.firstlook.files.table;

import java.util.List;

/**
 * What one file held.
 *
 * @param notes what had to be assumed
 */
public record FileContent<T>(T content, List<SetAside> setAside, List<String> notes) {}
