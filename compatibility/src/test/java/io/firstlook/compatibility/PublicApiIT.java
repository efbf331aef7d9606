package io.firstlook.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's jars against each release's. {@link PublicApiTest} shows that the comparison finds breaks. */
class PublicApiIT {
    private static final String RELEASES = "io.firstlook.compatibility.Release#all";

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyPublicClassAndMemberStillLinksAndCompiles(Release release) throws Exception {
        PublicApi released = PublicApi.of(release.build());

        assertThat(released.missingFrom(List.of()))
                .as("the classes that are compared")
                .contains("io.firstlook.planner.Planner", "io.firstlook.benchmarks.Benchmarks");
        assertThat(released.breaksIn(PublicApi.of(Build.TODAY))).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyArtifactStillBringsItsClasses(Release release) throws Exception {
        Build released = release.build();
        for (String module : released.modules()) {
            String artifact = released.artifactOf(module);
            var brought = new PublicApi(released.jarsBroughtBy(artifact), released.libraries());

            assertThat(brought.missingFrom(Build.TODAY.jarsBroughtBy(artifact)))
                    .as("classes that a program loses if it depends on " + artifact)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void releasedSchemasAndSamplesAreUntouched(Release release) throws Exception {
        Path released = release.build().root();
        for (String folder : List.of(
                "schemas/src/main/resources/avro",
                "schemas/src/test/resources/samples",
                "allocator-stream/src/test/resources/stores")) {
            try (Stream<Path> files = Files.list(released.resolve(folder))) {
                assertThat(files)
                        .isNotEmpty()
                        .allSatisfy(file -> assertThat(Build.TODAY.root().resolve(released.relativize(file)))
                                .hasSameBinaryContentAs(file));
            }
        }
    }
}
