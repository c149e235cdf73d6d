package dev.berth.service.intake;

import dev.berth.market.Limits;
import dev.berth.service.intake.kafka.BatchReader;
import dev.berth.service.intake.kafka.PollingRest;
import dev.berth.service.intake.kafka.RawRecord;
import dev.berth.service.runtime.MemoryBudget;
import dev.berth.service.runtime.Retry;
import dev.berth.service.runtime.Settings;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Consumes {@code berth.requests}, and holds only a few megabytes of it at a time, however well it was compressed. */
@Singleton
public final class RequestConsumer {
    private static final String CHANNEL = "requests";
    private static final int RECORDS_PER_TRANSACTION = 500;
    private static final int BYTES_PER_TRANSACTION = 2 << 20;

    /** A record may take this part of the heap when unpacked, so that there is room to parse it. */
    private static final int HEAP_PER_BYTE = 16;

    private final Intake intake;
    private final IntakeProgress progress;
    private final PollingRest rest;
    private final MemoryBudget memory;
    private final Limits limits;
    private final int largestRecord;
    private volatile boolean stopping;

    RequestConsumer(
            Intake intake,
            @Identifier("intake") IntakeProgress progress,
            PollingRest rest,
            MemoryBudget memory,
            Settings settings) {
        this.intake = intake;
        this.progress = progress;
        this.rest = rest;
        this.memory = memory;
        this.limits = MemoryBudget.within(memory.heap() / 2, settings.limits().forInstances());
        this.largestRecord = (int) Math.min(memory.heap() / HEAP_PER_BYTE, 1 << 30);
    }

    /**
     * Returning acknowledges the poll, so this returns only once the poll is stored. A failure to store says nothing
     * about the records: it is waited out, and never makes a dead letter.
     */
    @Incoming(CHANNEL)
    @Blocking("intake")
    public void consume(ConsumerRecords<byte[], byte[]> batches) {
        progress.working();
        NextTransaction pending = new NextTransaction();
        for (ConsumerRecord<byte[], byte[]> batch : batches) {
            new BatchReader(batch, largestRecord).forEach(pending::add);
        }
        pending.store();
        rest.end();
        progress.idle();
    }

    void stop(@Observes ShutdownEvent event) {
        stopping = true;
    }

    /** The records of the next transaction. */
    private final class NextTransaction {
        private final List<ParsedRecord> records = new ArrayList<>();
        private long bytes;

        void add(RawRecord raw) {
            if (!raw.whole()) {
                records.add(ParsedRecord.tooLarge(raw, largestRecord, limits));
            } else if (raw.bytes() > BYTES_PER_TRANSACTION) {
                addLarge(raw);
            } else {
                records.add(ParsedRecord.read(raw, limits));
            }
            bytes += raw.bytes();
            if (records.size() >= RECORDS_PER_TRANSACTION || bytes >= BYTES_PER_TRANSACTION) {
                rest.begin(CHANNEL);
                store();
            }
        }

        private void addLarge(RawRecord raw) {
            store();
            try (MemoryBudget.Reservation unused = memory.reserve((long) raw.bytes() * HEAP_PER_BYTE / 2)) {
                records.add(ParsedRecord.read(raw, limits));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException("Intake was stopped while it waited for memory.", e);
            }
        }

        void store() {
            Retry retry = new Retry("intake");
            while (!records.isEmpty()) {
                try {
                    intake.store(records);
                    records.clear();
                    retry.succeeded();
                    progress.working();
                } catch (RuntimeException e) {
                    if (stopping || Thread.currentThread().isInterrupted()) {
                        throw e;
                    }
                    retry.pauseAfter(e);
                }
            }
            bytes = 0;
        }
    }
}
