package io.firstlook.cli.oms;

import io.firstlook.oms.checkup.Finding;
import io.firstlook.schemas.TopicAdmin;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.UnreadableRecord;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.KafkaException;

/** Whether the brokers answer, and whether the topics that exist are safe. */
final class KafkaCheck {
    private KafkaCheck() {}

    static List<Finding> of(Topics topics) {
        try (var admin = new TopicAdmin(impatient(topics))) {
            int brokers = admin.ask(client -> client.describeCluster().nodes()).size();
            List<Finding> findings = new ArrayList<>();
            findings.add(
                    brokers >= 3
                            ? Finding.ok(topics.settings().servers() + " has " + brokers + " brokers")
                            : Finding.warning(
                                    topics.settings().servers() + " answers, but with fewer than three brokers",
                                    "That will do for a trial. For a storm, use three, so that one may fail."));
            if (topics.settings().registry().url() != null) {
                findings.add(registry(topics));
            }
            if (admin.describe().isEmpty()) {
                findings.add(Finding.ok("the topics will be created at the first start"));
                return findings;
            }
            List<String> faults = admin.faults();
            faults.forEach(fault -> findings.add(Finding.fault(fault, "Then check again with 'firstlook topics'.")));
            if (faults.isEmpty()) {
                findings.add(Finding.ok("the topics are as they should be"));
            }
            return findings;
        } catch (KafkaException e) {
            return List.of(Finding.fault(String.valueOf(e.getMessage()), "Start Kafka, or correct the kafka section."));
        }
    }

    private static Finding registry(Topics topics) {
        try {
            // Confluent's framing for schema 0, which makes the reader ask the registry without registering anything.
            topics.tickets().decode(new byte[5]);
        } catch (UnreadableRecord noSuchSchema) {
            // That is an answer.
        } catch (KafkaException e) {
            return Finding.fault(String.valueOf(e.getMessage()), "Start the registry, or correct kafka.registry.");
        }
        return Finding.ok("the schema registry answers");
    }

    private static Topics impatient(Topics topics) {
        Map<String, String> client = new HashMap<>(topics.settings().client());
        client.putIfAbsent("request.timeout.ms", "5000");
        client.putIfAbsent("default.api.timeout.ms", "10000");
        return new Topics(topics.settings().withClient(client));
    }
}
