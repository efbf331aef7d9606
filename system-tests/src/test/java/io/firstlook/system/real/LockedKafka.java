package io.firstlook.system.real;

import io.firstlook.demo.servers.EmbeddedKafka;
import io.firstlook.demo.servers.Ports;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.server.policy.AlterConfigPolicy;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** A broker with SASL_SSL and SCRAM that allows nothing without an ACL. Its administrator has a plain listener. */
final class LockedKafka implements AutoCloseable {
    static final String PASSWORD = "storm-room-pass";

    /** A topic whose name begins so may not choose its segments or its least replicas, as on a serverless cluster. */
    static final String MANAGED = "managed";

    private final ServerProcess keys = new ServerProcess("kafka");
    private final int port = Ports.free();
    private final EmbeddedKafka broker;
    private final Admin admin;

    public static final class Managed implements CreateTopicPolicy, AlterConfigPolicy {
        @Override
        public void validate(CreateTopicPolicy.RequestMetadata request) {
            check(request.topic(), request.configs().keySet());
        }

        @Override
        public void validate(AlterConfigPolicy.RequestMetadata request) {
            check(request.resource().name(), request.configs().keySet());
        }

        private static void check(String topic, Set<String> settings) {
            if (topic.startsWith(MANAGED)
                    && !Set.of("cleanup.policy", "retention.ms", "retention.bytes", "max.compaction.lag.ms")
                            .containsAll(settings)) {
                throw new PolicyViolationException("some of " + settings + " cannot be set");
            }
        }

        @Override
        public void configure(Map<String, ?> unused) {}

        @Override
        public void close() {}
    }

    LockedKafka() {
        makeKey("broker.p12");
        makeKey("stranger.p12");
        int port = Ports.free();
        String controller = Ports.LOOPBACK + ":" + Ports.free();
        String listeners = "PLAINTEXT://" + Ports.LOOPBACK + ":" + port + ",SASL_SSL://" + servers();
        var settings = new HashMap<String, String>();
        settings.put("listeners", listeners + ",CONTROLLER://" + controller);
        settings.put("controller.quorum.voters", "1@" + controller);
        settings.put("advertised.listeners", listeners);
        settings.put("listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("sasl.enabled.mechanisms", "SCRAM-SHA-512");
        settings.put(
                "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                "org.apache.kafka.common.security.scram.ScramLoginModule required;");
        settings.put("ssl.keystore.location", folder().resolve("broker.p12").toString());
        settings.put("ssl.keystore.password", PASSWORD);
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        settings.put("super.users", "User:ANONYMOUS");
        settings.put("create.topic.policy.class.name", Managed.class.getName());
        settings.put("alter.config.policy.class.name", Managed.class.getName());
        broker = EmbeddedKafka.start(folder().resolve("data"), port, settings);
        admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()));
    }

    /** Holds broker.p12, which a client must trust, and stranger.p12. */
    Path folder() {
        return keys.folder();
    }

    String servers() {
        return Ports.LOOPBACK + ":" + port;
    }

    void addUser(String name) throws Exception {
        var credential = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
        admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(name, credential, PASSWORD)))
                .all()
                .get();
        Deployment.soon()
                .ignoreExceptions()
                .until(() -> admin.describeUserScramCredentials().users().get().contains(name));
    }

    /** Does what each kafka-acls.sh command in the text would. */
    void grant(String text) throws Exception {
        List<AclBinding> acls = new ArrayList<>();
        text.lines().filter(line -> line.contains("kafka-acls.sh")).forEach(line -> {
            List<String> words = Arrays.asList(line.strip().split(" "));
            int principal = words.indexOf("--allow-principal") + 1;
            var pattern = new ResourcePattern(
                    ResourceType.fromString(
                            words.get(principal + 1).substring(2).replace('-', '_')),
                    words.get(principal + 2),
                    PatternType.fromString(words.get(words.indexOf("--resource-pattern-type") + 1)
                            .toUpperCase(Locale.ROOT)));
            for (int at = 0; at < words.size(); at++) {
                if (words.get(at).equals("--operation")) {
                    var operation = AclOperation.fromString(words.get(at + 1).replaceAll("(?<=.)(?=[A-Z])", "_"));
                    acls.add(new AclBinding(
                            pattern,
                            new AccessControlEntry(words.get(principal), "*", operation, AclPermissionType.ALLOW)));
                }
            }
        });
        admin.createAcls(acls).all().get();
        Deployment.soon()
                .until(() ->
                        admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(acls));
    }

    Set<String> topics() throws Exception {
        return admin.listTopics().names().get();
    }

    @Override
    public void close() {
        admin.close();
        broker.close();
        keys.close();
    }

    private void makeKey(String file) {
        String arguments = "-genkeypair -keyalg EC -dname CN=kafka -ext san=ip:" + Ports.LOOPBACK + " -storepass "
                + PASSWORD + " -keystore " + file;
        var command = new ArrayList<Object>(List.of(ServerProcess.JAVA.resolveSibling("keytool")));
        command.addAll(Arrays.asList(arguments.split(" ")));
        keys.run(command);
    }
}
