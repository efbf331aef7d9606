package io.firstlook.approval.access;

import io.firstlook.approval.http.Require;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jetty.util.InetAddressSet;

/** The proxies whose word about a caller is believed. */
final class Proxies {
    private static final Pattern LITERAL = Pattern.compile(
            "((25[0-5]|(2[0-4]|1\\d|[1-9])?\\d)\\.){3}(25[0-5]|(2[0-4]|1\\d|[1-9])?\\d)|\\[?[0-9a-fA-F]*:[0-9a-fA-F:.]+]?");

    private final InetAddressSet trusted = new InetAddressSet();

    Proxies(List<String> ranges) {
        trusted.addAll(ranges);
    }

    static void check(String range) {
        String wrong = "the trusted proxy " + range + " is no address or CIDR range, such as 10.0.0.0/8";
        Require.that(parse(range.replaceFirst("/\\d+$", "")).isPresent(), wrong);
        try {
            new InetAddressSet().add(range);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(wrong, e);
        }
    }

    boolean isTrusted(String address) {
        return parse(address).filter(trusted).isPresent();
    }

    /** The nearest hop that is not ours. Whatever stands before it in the header, the caller may have made up. */
    String clientOf(String peer, List<String> forwardedFor) {
        List<String> hops = forwardedFor.stream()
                .flatMap(header -> Arrays.stream(header.split(",")))
                .toList();
        String client = peer;
        for (int i = hops.size() - 1; i >= 0 && isTrusted(client); i--) {
            client = hops.get(i).strip();
        }
        return client;
    }

    static boolean isLoopback(String address) {
        return parse(address).filter(InetAddress::isLoopbackAddress).isPresent();
    }

    /** Literals only, so that a header never causes a name to be looked up. */
    private static Optional<InetAddress> parse(String address) {
        try {
            return LITERAL.matcher(address).matches() ? Optional.of(InetAddress.getByName(address)) : Optional.empty();
        } catch (UnknownHostException malformed) {
            return Optional.empty();
        }
    }
}
