package io.firstlook.cli.streams;

import io.firstlook.cli.demo.EmbeddedKafka;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Hands a test the one broker that this package's tests share. Each keeps to a prefix of its own. */
final class Broker implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext test) {
        return parameter.getParameter().getType() == EmbeddedKafka.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext test) {
        return test.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(Broker.class, key -> start(), EmbeddedKafka.class);
    }

    private static EmbeddedKafka start() {
        try {
            return EmbeddedKafka.start(Files.createTempDirectory(Path.of("target"), "broker"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
