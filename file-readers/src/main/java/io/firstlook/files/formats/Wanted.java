package io.firstlook.files.formats;

import io.firstlook.files.columns.FileKind;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is sought in a file, with the nested fields and the code page that the user named. */
public record Wanted(
        String file,
        FileKind kind,
        List<String> paths,
        @Nullable Charset codePage) {}
