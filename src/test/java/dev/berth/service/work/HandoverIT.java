package dev.berth.service.work;

import static dev.berth.service.Client.eventually;
import static dev.berth.service.Requests.request;
import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.service.Client;
import dev.berth.service.RunningService;
import dev.berth.service.store.Allocations;
import java.util.List;
import org.junit.jupiter.api.Test;

class HandoverIT {
    private static final String MARKET = "handover";
    private static final String SMALL = "a*2: h; b: h | h*2: a b";

    private final Client client = RunningService.get().client();

    @Test
    void jobIsLeasedAsItArrivesAndGoesBackToTheSharedQueueWhileTheWorkersAreHeldUp() {
        client.sql(lock -> {
            lock.execute("begin");
            Allocations.lockMarkets(lock, List.of(MARKET));
            for (int worker = 1; worker <= 2; worker++) {
                client.send(request(MARKET + "-" + worker, MARKET, SMALL));
                awaitBlockedWorkers(worker);
            }

            client.send(request("handover-behind", "handover-behind", SMALL));

            // No worker is free to claim it, so the lease can only be intake's.
            assertThat(eventually().until(this::job, job -> !job.isEmpty())).containsExactly("leased 0");
            eventually().until(this::job, List.of("free 0")::equals);
            lock.execute("rollback");
            return true;
        });

        client.awaitState("handover-behind", "published");
        client.awaitState(MARKET + "-2", "published");
    }

    private List<String> job() {
        return client.rows("""
            select case when lease is null then 'free' else 'leased' end, lost_leases
            from berth_private.job where request_id = 'handover-behind'
            """);
    }

    private void awaitBlockedWorkers(int count) {
        eventually()
                .until(() -> client.rows("select from pg_locks where locktype = 'advisory' and not granted")
                                .size()
                        == count);
    }
}
