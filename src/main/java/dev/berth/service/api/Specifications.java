package dev.berth.service.api;

import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;

/** Serves the rest of {@code docs/api} beside Quarkus's {@code /q/openapi.yaml}, so that their references resolve. */
@Singleton
final class Specifications {
    private static final Map<String, String> TYPE_OF_FILE = Map.of(
            "asyncapi.yaml", "application/yaml",
            "request.schema.json", "application/schema+json");

    void install(@Observes Router router) {
        TYPE_OF_FILE.forEach((file, type) -> router.get("/q/" + file)
                .blockingHandler(context ->
                        context.response().putHeader("Content-Type", type).end(content(file))));
    }

    private static Buffer content(String file) {
        try (InputStream in = Specifications.class.getResourceAsStream("/META-INF/" + file)) {
            return Buffer.buffer(Objects.requireNonNull(in, file).readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
