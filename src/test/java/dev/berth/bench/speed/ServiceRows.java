package dev.berth.bench.speed;

import dev.berth.bench.service.ServiceSpeed;
import dev.berth.bench.service.ServiceSpeed.Seconds;
import dev.berth.format.InstanceFormat;
import dev.berth.generate.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows that time the service. The first of them starts it, with its servers. */
public final class ServiceRows implements AutoCloseable {
    private static final int AGENTS = 100_000;

    private final MarketFiles files;
    private final int rounds;
    private @Nullable ServiceSpeed running;

    public ServiceRows(MarketFiles files, int rounds) {
        this.files = files;
        this.rounds = rounds;
    }

    public List<Comparison> sustained() throws Exception {
        Seconds each = service().sustained(rounds);
        String work = "Requests of 10 agents, Kafka to Kafka, sustained";
        return List.of(Comparison.faster(work, each.berth(), "The bare loop", each.other(), 1)
                .asRates(each.berth(), each.other()));
    }

    public List<Comparison> latency() throws Exception {
        Seconds trip = service().roundTrip();
        return List.of(Comparison.longer(
                "One such request on an idle service", trip.berth(), "The bare loop", trip.other(), 10));
    }

    public List<Comparison> submit() throws Exception {
        Path market = files.market(Shape.UNIT, AGENTS, 1, InstanceFormat.JSON);
        Seconds whole = service().submitted(market, AGENTS, rounds);
        String work = "100,000 agents, from `submit` to the last placement event";
        return List.of(Comparison.longer(work, whole.berth(), "`berth solve`", whole.other(), 5));
    }

    @Override
    public void close() throws IOException {
        if (running != null) {
            running.close();
        }
    }

    private ServiceSpeed service() throws Exception {
        if (running == null) {
            running = new ServiceSpeed();
        }
        return running;
    }
}
