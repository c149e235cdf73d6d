package dev.berth.service.work;

import dev.berth.allocate.Allocator;
import dev.berth.allocate.Monitor;
import dev.berth.allocate.Options;
import dev.berth.format.json.OptionsJson;
import dev.berth.format.request.Request;
import dev.berth.format.request.RequestJson;
import dev.berth.generate.RandomMarket;
import dev.berth.generate.Shape;
import dev.berth.market.Limits;
import dev.berth.service.runtime.Role;
import dev.berth.service.runtime.Settings;
import dev.berth.service.store.PackedInstance;
import dev.berth.service.store.SealedResult;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Reads, solves and verifies small synthetic markets before the replica takes any work, so that Java has compiled that
 * code by then. During a rollout the other replicas go on serving meanwhile. Nothing is stored, counted or published.
 */
@Singleton
final class WarmUp {
    /** Quarkus starts the Kafka consumer at {@code LIBRARY_BEFORE}. */
    private static final int BEFORE_INTAKE = Interceptor.Priority.LIBRARY_BEFORE - 1;

    static final int MARKETS = 100;

    private static final List<Shape> SHAPES = List.of(Shape.LOTTERY, Shape.DAYCARE, Shape.REFUGEE, Shape.UNIT);

    void start(@Observes @Priority(BEFORE_INTAKE) StartupEvent event, Settings settings) {
        if (settings.roles().contains(Role.WORK) && !settings.warmUp().isZero()) {
            run(settings.warmUp());
        }
    }

    private static void run(Duration length) {
        long start = System.nanoTime();
        List<byte[]> requests =
                IntStream.range(0, MARKETS).mapToObj(WarmUp::request).toList();
        for (int done = 0; System.nanoTime() - start < length.toNanos(); done++) {
            serve(requests.get(done % MARKETS));
        }
    }

    static byte[] request(int number) {
        RandomMarket recipe = new RandomMarket(SHAPES.get(number % SHAPES.size()), 6 + number % 11, 2 + number % 3, 3);
        String id = "warm-up-" + number;
        return RequestJson.write(new Request(id, id, recipe.draw(number), null, Options.DEFAULT, false, null));
    }

    /** The steps of a request that need no server. */
    static SealedResult serve(byte[] record) {
        Request request = ((RequestJson.Accepted) RequestJson.read(record, false, Limits.DEFAULT)).request();
        byte[] content =
                PackedInstance.of(Objects.requireNonNull(request.instance())).content();
        Options options = OptionsJson.fromText(OptionsJson.toText(request.options()));
        return SealedResult.of(Allocator.allocate(PackedInstance.unpack(content), options, Monitor.ONE_THREAD));
    }
}
