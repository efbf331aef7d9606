package io.firstlook.commands.oms;

import io.firstlook.oms.checkup.Finding;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.Rights;
import io.firstlook.schemas.admin.TopicAdmin;
import io.firstlook.schemas.client.KafkaTrouble;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.errors.AuthorizationException;

/** Whether the brokers and the registry would let the services start, and whether the topics that exist are safe. */
final class KafkaCheck {
    private final Topics topics;
    private final Rights rights;
    private final List<Finding> findings = new ArrayList<>();
    private final List<String> lacking = new ArrayList<>();

    private KafkaCheck(Topics topics, boolean altersRetention) {
        this.topics = topics;
        rights = new Rights(topics, altersRetention);
    }

    static List<Finding> of(Topics topics, boolean altersRetention) {
        var check = new KafkaCheck(impatient(topics), altersRetention);
        check.attempt(check::brokers, "Correct the kafka section, or ask whoever runs the cluster.");
        if (topics.settings().registry().url() != null) {
            check.attempt(check::registry, "Start the registry, or correct kafka.registry.");
        }
        return check.findings;
    }

    private void brokers() {
        String servers = topics.settings().servers();
        try (var admin = new TopicAdmin(topics)) {
            Collection<Node> brokers =
                    admin.ask(client -> client.describeCluster().nodes());
            findings.add(
                    brokers.size() >= 3
                            ? Finding.ok(servers + " has " + brokers.size() + " brokers")
                            : Finding.warning(
                                    servers + " answers, but with fewer than three brokers",
                                    "That will do for a trial. For a storm, use three, so that one may fail."));
            lacking.addAll(rights.missing(brokers.iterator().next()));
            attempt(() -> topics(admin), "Check kafka.replicas and kafka.partitions against the cluster's rules.");
            findings.add(
                    lacking.isEmpty()
                            ? Finding.ok("this user has the rights that the services need")
                            : Finding.fault(
                                    "this user lacks " + String.join("; ", lacking),
                                    "Have an administrator of Kafka run:\n" + rights.commands()));
        }
    }

    private void topics(TopicAdmin admin) {
        List<String> missing = List.of();
        try {
            missing = admin.rehearse();
        } catch (KafkaException e) {
            if (!(e.getCause() instanceof AuthorizationException)) {
                throw e;
            }
            lacking.add("Create on topics");
        }
        if (!missing.isEmpty()) {
            findings.add(Finding.ok(missing.size() + " topics will be created at the next start"));
        }
        if (lacking.stream().noneMatch(right -> right.startsWith("Describe"))) {
            List<String> faults = admin.faultsOfPresent();
            faults.forEach(fault -> findings.add(Finding.fault(fault, "Then check again with 'firstlook topics'.")));
            if (faults.isEmpty() && missing.isEmpty() && lacking.isEmpty()) {
                findings.add(Finding.ok("the topics are as they should be"));
            }
        }
    }

    private void registry() {
        topics.rehearseRegistering();
        findings.add(Finding.ok("the schema registry answers, and no subject is in the way"));
    }

    private void attempt(Runnable check, String usualCure) {
        try {
            check.run();
        } catch (KafkaTrouble known) {
            findings.add(Finding.fault(known.fault(), known.cure()));
        } catch (KafkaException e) {
            findings.add(Finding.fault(String.valueOf(e.getMessage()), usualCure));
        }
    }

    private static Topics impatient(Topics topics) {
        Map<String, String> client = new HashMap<>(topics.settings().client());
        client.putIfAbsent("request.timeout.ms", "5000");
        client.putIfAbsent("default.api.timeout.ms", "10000");
        return new Topics(topics.settings().withClient(client));
    }
}
