package dev.berth.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** A Kafka record as a test looks at it. */
public record Received(ConsumerRecord<byte[], byte[]> record) {
    public String key() {
        return record.key() == null ? "" : new String(record.key(), UTF_8);
    }

    /** Null for a tombstone. */
    public String text() {
        return record.value() == null ? null : new String(record.value(), UTF_8);
    }

    public JsonNode json() {
        return Requests.parse(text());
    }

    public String field(String name) {
        return json().path(name).asText();
    }

    public String header(String name) {
        Header header = record.headers().lastHeader(name);
        return header == null ? null : new String(header.value(), UTF_8);
    }
}
