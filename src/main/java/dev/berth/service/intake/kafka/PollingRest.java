package dev.berth.service.intake.kafka;

import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import jakarta.inject.Singleton;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.Consumer;
import org.jboss.logging.Logger;

/**
 * Lets the polling thread rest while intake works off a backlog. The connector pauses its consumer when a second poll is
 * waiting, and then polls it every 2 ms for nothing, which costs a busy replica up to a twentieth of its processor time.
 * Only intake's one thread calls this.
 */
@Singleton
public final class PollingRest {
    private static final Logger LOG = Logger.getLogger(PollingRest.class);

    /** A rebalance or a commit is held up for no longer than this. */
    private static final long LONGEST_MILLIS = 300;

    private final KafkaClientService clients;
    private CountDownLatch over = new CountDownLatch(0);

    PollingRest(KafkaClientService clients) {
        this.clients = clients;
    }

    /** Ends any rest and begins another, which counts only if the consumer is paused by then. */
    public void begin(String channel) {
        end();
        CountDownLatch thisRest = new CountDownLatch(1);
        over = thisRest;
        KafkaConsumer<?, ?> consumer = clients.getConsumer(channel);
        consumer.runOnPollingThread(client -> {
                    restIfPaused(client, thisRest);
                })
                .subscribe()
                .with(done -> {}, failure -> LOG.debug("The polling thread did not rest.", failure));
    }

    public void end() {
        over.countDown();
    }

    private static void restIfPaused(Consumer<?, ?> client, CountDownLatch over) {
        try {
            if (!client.paused().isEmpty()) {
                boolean unused = over.await(LONGEST_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
