package io.firstlook.schemas.admin;

import static java.util.stream.Collectors.joining;

import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.KafkaFaults;
import io.firstlook.schemas.client.KafkaSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.ApiVersions;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.DefaultHostResolver;
import org.apache.kafka.clients.ManualMetadataUpdater;
import org.apache.kafka.clients.NetworkClient;
import org.apache.kafka.clients.NetworkClientUtils;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.message.EndTxnRequestData;
import org.apache.kafka.common.message.HeartbeatRequestData;
import org.apache.kafka.common.message.MetadataRequestData;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.requests.AbstractRequest;
import org.apache.kafka.common.requests.AbstractResponse;
import org.apache.kafka.common.requests.EndTxnRequest;
import org.apache.kafka.common.requests.HeartbeatRequest;
import org.apache.kafka.common.requests.MetadataRequest;
import org.apache.kafka.common.requests.MetadataResponse;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.LogContext;

/**
 * The ACLs that the services need on their prefix. They are asked after in Kafka's own protocol, because the admin client
 * will not tell what may be done with a topic that is yet to be created.
 */
public final class Rights {
    private static final int TIMEOUT_MILLIS = 20_000;
    private static final Pattern USER = Pattern.compile("username\\s*=\\s*\"([\\w.@-]+)\"");

    private final Topics topics;
    private final List<AclOperation> onTopics = new ArrayList<>(List.of(
            AclOperation.READ,
            AclOperation.WRITE,
            AclOperation.CREATE,
            AclOperation.DESCRIBE,
            AclOperation.DESCRIBE_CONFIGS));

    /** @param altersRetention whether the travel provider's terms have the allocator shorten it */
    public Rights(Topics topics, boolean altersRetention) {
        this.topics = topics;
        if (altersRetention) {
            onTopics.add(AclOperation.ALTER_CONFIGS);
        }
    }

    /** Each right that is missing, in words. Create is left to {@link TopicAdmin#rehearse}: topics made by hand need none. */
    public List<String> missing(Node broker) {
        try (var metrics = new Metrics();
                var client = connect(broker, metrics)) {
            List<String> missing = missingOnTopics(client, broker);
            // The broker asks its authorizer first, and then finds that there is no such member or producer.
            String nobody = topics.settings().prefix() + "doctor";
            var beat = new HeartbeatRequestData().setGroupId(nobody).setMemberId(nobody);
            if (ask(client, broker, new HeartbeatRequest.Builder(beat))
                    .errorCounts()
                    .containsKey(Errors.GROUP_AUTHORIZATION_FAILED)) {
                missing.add("Read on groups");
            }
            var end = new EndTxnRequestData().setTransactionalId(nobody).setProducerId(Long.MAX_VALUE);
            if (ask(client, broker, new EndTxnRequest.Builder(end, false))
                    .errorCounts()
                    .containsKey(Errors.TRANSACTIONAL_ID_AUTHORIZATION_FAILED)) {
                missing.add("Write on transactional ids");
            }
            return missing;
        } catch (IOException e) {
            throw KafkaFaults.silent(topics.settings(), e);
        }
    }

    /** The commands that grant them all, one to a line. */
    public String commands() {
        return String.join(
                "\n",
                command("topic", onTopics),
                command("group", List.of(AclOperation.READ)),
                command("transactional-id", List.of(AclOperation.WRITE)));
    }

    private List<String> missingOnTopics(NetworkClient client, Node broker) throws IOException {
        List<String> names =
                TopicLayout.of(topics, 1).stream().map(TopicLayout::name).toList();
        var request = new MetadataRequestData()
                .setTopics(MetadataRequest.convertToMetadataRequestTopic(names))
                .setAllowAutoTopicCreation(false)
                .setIncludeTopicAuthorizedOperations(true);
        var answer = (MetadataResponse) ask(client, broker, new MetadataRequest.Builder(request));
        Map<AclOperation, Set<String>> lacking = new EnumMap<>(AclOperation.class);
        for (var topic : answer.topicMetadata()) {
            boolean hidden = topic.error() == Errors.TOPIC_AUTHORIZATION_FAILED;
            int held = topic.authorizedOperations();
            for (AclOperation needed : onTopics) {
                boolean denied =
                        held != MetadataResponse.AUTHORIZED_OPERATIONS_OMITTED && (held & (1 << needed.code())) == 0;
                if (needed != AclOperation.CREATE && (hidden || denied)) {
                    lacking.computeIfAbsent(needed, unused -> new TreeSet<>()).add(topic.topic());
                }
            }
        }
        List<String> missing = new ArrayList<>();
        lacking.forEach((right, where) -> missing.add(
                nameOf(right) + " on " + (where.size() == names.size() ? "topics" : String.join(", ", where))));
        return missing;
    }

    private String command(String resource, List<AclOperation> operations) {
        KafkaSettings kafka = topics.settings();
        Matcher user = USER.matcher(String.valueOf(kafka.admin().get(SaslConfigs.SASL_JAAS_CONFIG)));
        return "kafka-acls.sh --bootstrap-server " + kafka.servers() + " --command-config admin.properties --add"
                + " --allow-principal User:" + (user.find() ? user.group(1) : "NAME") + " --" + resource
                + (kafka.prefix().isEmpty() ? " '*'" : " " + kafka.prefix() + " --resource-pattern-type prefixed")
                + operations.stream()
                        .map(operation -> " --operation " + nameOf(operation))
                        .collect(joining());
    }

    private static String nameOf(AclOperation operation) {
        return Arrays.stream(operation.name().split("_"))
                .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(joining());
    }

    private NetworkClient connect(Node broker, Metrics metrics) {
        return ClientUtils.createNetworkClient(
                new AdminClientConfig(topics.settings().admin()),
                List.of(broker.host() + ":" + broker.port()),
                "firstlook-doctor",
                metrics,
                "doctor",
                new LogContext(),
                new ApiVersions(),
                Time.SYSTEM,
                1,
                TIMEOUT_MILLIS,
                null,
                new ManualMetadataUpdater(List.of(broker)),
                new DefaultHostResolver(),
                null,
                null);
    }

    private static AbstractResponse ask(NetworkClient client, Node broker, AbstractRequest.Builder<?> request)
            throws IOException {
        if (!NetworkClientUtils.awaitReady(client, broker, Time.SYSTEM, TIMEOUT_MILLIS)) {
            throw new IOException(broker + " does not answer");
        }
        var call = client.newClientRequest(broker.idString(), request, Time.SYSTEM.milliseconds(), true);
        return NetworkClientUtils.sendAndReceive(client, call, Time.SYSTEM).responseBody();
    }
}
