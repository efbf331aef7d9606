package io.firstlook.approval.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.firstlook.approval.access.AccessSettings.Grant;
import io.firstlook.approval.access.AccessSettings.Token;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Issues and recognises tokens, sessions and crew links. Roles come from the settings at each request, never from a seal. */
record Credentials(AccessSettings settings, SignedValues seals, InstantSource wall) {
    private static final String PERSON = "person";
    private static final String TOKEN = "token";

    Optional<Caller> ofBearer(String bearer) {
        if (bearer.startsWith(ApiTokens.PREFIX)) {
            return ofTokenHash(ApiTokens.sha256(bearer), Instant.MAX);
        }
        return seals.open(SignedValues.Purpose.CREW_LINK, bearer).map(contents -> {
            var link =
                    new Caller.Link(contents.values().get(0), contents.values().get(1));
            return new Caller("crew " + link.crew() + " of " + link.awc(), Map.of(), link, contents.until());
        });
    }

    Optional<Caller> ofSession(@Nullable String session) {
        return seals.open(SignedValues.Purpose.SESSION, session).flatMap(contents -> {
            List<String> values = contents.values();
            return values.get(0).equals(TOKEN)
                    ? ofTokenHash(values.get(1), contents.until())
                    : ofPerson(values.get(1), values.subList(2, values.size()), contents.until());
        });
    }

    /** Empty if no grant gives this person a role. */
    Optional<String> sessionFor(String person, List<String> groups) {
        // A directory can put a person in hundreds of groups, and a cookie holds 4 KB.
        Stream<String> granted = groups.stream()
                .filter(group -> settings.grants().stream().anyMatch(grant -> group.equals(grant.group())));
        return ofPerson(person, groups, Instant.MAX)
                .map(caller -> session(
                        Stream.concat(Stream.of(PERSON, person), granted).toList()));
    }

    /** The session ends with the token. */
    Optional<String> sessionForToken(String token) {
        String hash = ApiTokens.sha256(token);
        return ofTokenHash(hash, Instant.MAX).map(caller -> session(List.of(TOKEN, hash)));
    }

    String keyFor(Caller.Link link) {
        return seals.seal(
                SignedValues.Purpose.CREW_LINK, List.of(link.awc(), link.crew()), settings.crewLinkLifetime());
    }

    private String session(List<String> values) {
        return seals.seal(SignedValues.Purpose.SESSION, values, settings.sessionLifetime());
    }

    private Optional<Caller> ofTokenHash(String hash, Instant atMost) {
        return settings.tokens().stream()
                .filter(token -> MessageDigest.isEqual(token.sha256().getBytes(UTF_8), hash.getBytes(UTF_8)))
                .map(token -> callerOf(token, atMost))
                .filter(caller -> wall.instant().isBefore(caller.until()))
                .findFirst();
    }

    private static Caller callerOf(Token token, Instant atMost) {
        Map<String, Role> roles = new TreeMap<>();
        token.awcs().forEach(awc -> roles.put(awc, token.role()));
        Instant expires = token.expires();
        return new Caller(
                "token " + token.name(), roles, null, expires != null && expires.isBefore(atMost) ? expires : atMost);
    }

    private Optional<Caller> ofPerson(String person, List<String> groups, Instant until) {
        Map<String, Role> roles = new TreeMap<>();
        for (Grant grant : settings.grants()) {
            if (grant.group() != null ? groups.contains(grant.group()) : isNamed(grant, person)) {
                grant.awcs()
                        .forEach(
                                awc -> roles.merge(awc, grant.role(), (held, more) -> held.covers(more) ? held : more));
            }
        }
        return roles.isEmpty() ? Optional.empty() : Optional.of(new Caller(person, roles, null, until));
    }

    /** Only ASCII ignores case: Unicode folds a dotless i into an i, which would let a look-alike name in. */
    private static boolean isNamed(Grant grant, String person) {
        return grant.person() != null
                && Pattern.compile(grant.person(), Pattern.LITERAL | Pattern.CASE_INSENSITIVE)
                        .matcher(person)
                        .matches();
    }
}
