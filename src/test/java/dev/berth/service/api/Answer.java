package dev.berth.service.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.berth.service.Requests;
import java.net.http.HttpHeaders;

/** An HTTP response as a test looks at it. */
public record Answer(int status, HttpHeaders headers, byte[] body) {
    public String text() {
        return new String(body, UTF_8);
    }

    public JsonNode json() {
        return Requests.parse(text());
    }

    public String field(String name) {
        return json().path(name).asText();
    }

    /** Empty if it is missing. */
    public String header(String name) {
        return headers.firstValue(name).orElse("");
    }

    /** Fails unless it is a success. */
    public Answer ok() {
        assertThat(status).as(this::toString).isBetween(200, 299);
        return this;
    }

    /** The status and, for an error, its code: {@code 404 not-found}. */
    public String outcome() {
        return status < 400 ? Integer.toString(status) : status + " " + field("code");
    }

    @Override
    public String toString() {
        return status + " " + text();
    }
}
