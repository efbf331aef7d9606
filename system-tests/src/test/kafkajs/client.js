// Writes a crew and a ticket through the schema registry, and prints the first proposal.
// Usage: node client.js BROKER PREFIX REGISTRY_URL USER PASSWORD
import process from "node:process";
import { SchemaRegistry } from "@kafkajs/confluent-schema-registry";
import kafkajs from "kafkajs";

const [broker, prefix, host, username, password] = process.argv.slice(2);
const registry = new SchemaRegistry({ host, auth: { username, password } });
const kafka = new kafkajs.Kafka({ brokers: [broker], logLevel: kafkajs.logLevel.NOTHING });

// Always the last partition: Firstlook does not depend on where a producer puts a key.
const producer = kafka.producer({
  createPartitioner: () => (request) => request.partitionMetadata.length - 1,
});

/**
 * @param {string} name the topic, without its prefix
 * @param {object} fields those left out take the schema's defaults
 */
async function send(name, fields) {
  const topic = prefix + name;
  const value = await registry.encode(await registry.getLatestSchemaId(`${topic}-value`), fields);
  await producer.send({ topic, messages: [{ key: "KEENE", value }] });
}

await producer.connect();
await send("crews", { id: "A", version: 1, lat: 42.93, lon: -72.28 });
await send("tickets", { id: "T17", version: Date.now(), lat: 42.95, lon: -72.25, customers: 120, type: "FPS1" });
await producer.disconnect();

const consumer = kafka.consumer({ groupId: `${prefix}independent`, maxWaitTimeInMs: 200, retry: { retries: 10 } });
await consumer.connect();
await consumer.subscribe({ topics: [`${prefix}proposals`], fromBeginning: true });
await consumer.run({
  eachMessage: async ({ message }) => {
    const proposal = await registry.decode(message.value);
    process.stdout.write(JSON.stringify(proposal), () => process.exit(0));
  },
});
