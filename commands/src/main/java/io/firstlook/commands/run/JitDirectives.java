package io.firstlook.commands.run;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;
import org.slf4j.LoggerFactory;

/**
 * Keeps HotSpot's optimising compiler to the code that gains from it. Left alone it works through Kafka, Debezium and Jetty
 * for minutes, and on a small machine emergencies wait for seconds meanwhile. A JVM option could do the same, but would print
 * a line into the log.
 */
public final class JitDirectives {
    private static final int FEW_CORES = 4;

    /** The first match counts. */
    private static final String DIRECTIVES = """
            [{match: ["io/firstlook/planner/*.*", "io/firstlook/dispatch/*.*", "io/firstlook/travel/*.*",
                      "com/graphhopper/*.*", "com/carrotsearch/*.*", "org/locationtech/*.*",
                      "java/lang/*.*", "java/util/*.*", "com/sun/crypto/*.*", "sun/security/*.*"],
              c2: {Exclude: false}},
             {match: "*.*", c2: {Exclude: true}}]""";

    private JitDirectives() {}

    /** Changes nothing on a machine with cores to spare, or on another kind of JVM. */
    public static void suitMachine() {
        if (Runtime.getRuntime().availableProcessors() <= FEW_CORES) {
            try {
                addDirectives();
            } catch (IOException | JMException e) {
                LoggerFactory.getLogger(JitDirectives.class).debug("The JVM's compilers stay as they are", e);
            }
        }
    }

    /** Returns the JVM's answer. */
    static String addDirectives() throws IOException, JMException {
        Path file = Files.createTempFile("firstlook-compilers", ".json");
        try {
            Files.writeString(file, DIRECTIVES);
            return (String) ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "compilerDirectivesAdd",
                            new Object[] {new String[] {'"' + file.toString() + '"'}},
                            new String[] {String[].class.getName()});
        } finally {
            Files.delete(file);
        }
    }
}
