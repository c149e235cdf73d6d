package dev.berth.bench.service;

import dev.berth.embedded.Endpoints;
import dev.berth.service.store.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * The least that such a service could do: read a record, insert one row in its own transaction, emit one event. It waits
 * for the broker once a poll, not once an event, which is the faster of the two safe ways.
 */
final class BareLoop implements Runnable {
    static final String IN = "bare.in";
    static final String OUT = "bare.out";

    private final Endpoints endpoints;
    private volatile boolean stopped;

    BareLoop(Endpoints endpoints) {
        this.endpoints = endpoints;
    }

    void stop() {
        stopped = true;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The benchmark waits for every event on the other side.
    public void run() {
        try (Connection connection = endpoints.postgres().connect();
                KafkaConsumer<byte[], byte[]> consumer = Wire.consumer(endpoints, IN);
                KafkaProducer<byte[], byte[]> producer = Wire.producer(endpoints)) {
            Sql sql = new Sql(connection);
            sql.execute("create table bare (id bigint generated always as identity primary key, value bytea)");
            while (!stopped) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(200))) {
                    sql.execute("insert into bare (value) values (?)", (Object) record.value());
                    producer.send(new ProducerRecord<>(OUT, record.key(), record.key()));
                }
                producer.flush();
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
