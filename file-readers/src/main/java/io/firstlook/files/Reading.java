package io.firstlook.files;

import java.util.List;

/**
 * What one file held.
 *
 * @param notes what had to be assumed
 */
public record Reading<T>(T content, List<SetAside> setAside, List<String> notes) {}
