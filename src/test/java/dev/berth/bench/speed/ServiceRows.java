package dev.berth.bench.speed;

import dev.berth.bench.service.SeasonSpeed;
import dev.berth.bench.service.ServiceSpeed;
import dev.berth.bench.service.ServiceSpeed.Seconds;
import dev.berth.format.InstanceFormat;
import dev.berth.generate.RandomMarket;
import dev.berth.generate.Shape;
import dev.berth.release.FirstRelease;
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
    private @Nullable SeasonSpeed season;

    public ServiceRows(MarketFiles files, int rounds) {
        this.files = files;
        this.rounds = rounds;
    }

    public List<Comparison> sustained() throws Exception {
        Seconds each = service().sustained(rounds);

        String work = "Requests of 10 agents, Kafka to Kafka, sustained";
        return List.of(Comparison.faster(work, each.berth(), "The bare loop", each.other(), 1.5)
                .asRates(each.berth(), each.other()));
    }

    public List<Comparison> fresh() throws Exception {
        try (ServiceSpeed restarted = new ServiceSpeed(null);
                ServiceSpeed warm = new ServiceSpeed(null)) {
            Seconds each = restarted.firstBurstAgainst(warm, rounds);
            return List.of(Comparison.faster(
                            "The first 10,000 of them, on a fresh service",
                            each.berth(),
                            "A warm service",
                            each.other(),
                            0.5)
                    .asRates(each.berth(), each.other()));
        }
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

    public List<Comparison> withdrawal(Shape shape) throws Exception {
        SeasonSpeed.Withdrawal times =
                season().withdrawal(RandomMarket.of(shape, AGENTS).draw(1), rounds);
        String again = "Sending the market again";
        return List.of(
                Comparison.faster(
                        "The first withdrawal from a published market of 100,000",
                        times.first(),
                        again,
                        times.market(),
                        5),
                Comparison.faster("Each later one", times.later(), again, times.market(), 5));
    }

    public List<Comparison> answers(Shape shape) throws Exception {
        SeasonSpeed.Burst burst = season().burst(RandomMarket.of(shape, AGENTS / 10)::draw, rounds);
        return List.of(
                Comparison.longer(
                        "1,000 single answers to a market of 10,000",
                        burst.seconds(),
                        "Sending the market once",
                        burst.marketSeconds(),
                        100),
                Comparison.stored(
                        "Stored for those 1,000 versions", burst.bytes(), "One full version", burst.marketBytes(), 10));
    }

    /** Takes a built checkout of release 1, or null to build one. */
    public List<Comparison> againstFirstRelease(@Nullable Path checkout) throws Exception {
        FirstRelease release =
                FirstRelease.build(checkout == null ? new String[0] : new String[] {checkout.toString()});
        // Both start on empty databases, since what the other rows have stored would slow only one side.
        try (ServiceSpeed ours = new ServiceSpeed(null);
                ServiceSpeed theirs = new ServiceSpeed(release)) {
            Seconds each = ours.sustainedAgainst(theirs, rounds);
            return List.of(Comparison.longer(
                            "Requests of 10 agents that use no new feature",
                            each.berth(),
                            "Release 1.0",
                            each.other(),
                            1.1)
                    .asRates(each.berth(), each.other()));
        }
    }

    @Override
    public void close() throws IOException {
        if (running != null) {
            running.close();
        }
    }

    private SeasonSpeed season() throws Exception {
        if (season == null) {
            season = service().season();
        }
        return season;
    }

    private ServiceSpeed service() throws Exception {
        if (running == null) {
            running = new ServiceSpeed(null);
        }
        return running;
    }
}
