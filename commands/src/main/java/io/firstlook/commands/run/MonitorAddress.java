package io.firstlook.commands.run;

import static java.util.Objects.requireNonNullElse;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code [HOST:]PORT}. */
final class MonitorAddress implements ITypeConverter<InetSocketAddress> {
    static final String DEFAULT_HOST = "127.0.0.1";

    private static final Pattern FORM = Pattern.compile("(?:([\\w.-]+|\\[[\\p{XDigit}:]+]):)?(\\d{1,5})");

    @Override
    public InetSocketAddress convert(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
            throw new TypeConversionException("'" + text + "' is not a port; use one such as 9100 or 0.0.0.0:9100");
        }
        return InetSocketAddress.createUnresolved(
                requireNonNullElse(parts.group(1), DEFAULT_HOST), Integer.parseInt(parts.group(2)));
    }
}
