package dev.berth.audit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.berth.market.Ties;
import org.jspecify.annotations.Nullable;

/** What a recorded result claims. The fields that describe a matching are null without one. */
public record ResultClaims(
        String status,
        @Nullable String stability,
        @Nullable Boolean optimal,
        @Nullable Long size,
        @Nullable Long sizeBound,
        @Nullable Long blockingPairs,
        @Nullable Long blockingApplicants,
        boolean cutShort,
        String method,
        @Nullable String basedOn,
        @Nullable Long protectedPairs,
        String seed,
        String ties,
        boolean certified,
        @Nullable String certificateHash) {
    /** Reads a result's JSON object, whatever else it holds. */
    public static ResultClaims parse(String result) {
        JsonNode fields = CanonicalJson.parse(result);
        return new ResultClaims(
                fields.path("status").asText(),
                fields.path("stability").textValue(),
                fields.has("optimal") ? fields.get("optimal").asBoolean() : null,
                number(fields, "size"),
                number(fields, "sizeBound"),
                number(fields, "blockingPairs"),
                number(fields, "blockingApplicants"),
                fields.path("cutShort").asBoolean(),
                fields.path("method").asText(),
                fields.path("basedOn").textValue(),
                number(fields, "protectedPairs"),
                fields.path("seed").asText(),
                fields.path("ties").asText(Ties.LOTTERY.word()),
                fields.path("certified").asBoolean(),
                fields.path("certificateHash").textValue());
    }

    private static @Nullable Long number(JsonNode fields, String name) {
        return fields.has(name) ? fields.get(name).asLong() : null;
    }
}
