package dev.berth.service.round;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.berth.format.json.AssignmentsJson;
import dev.berth.market.Placement;
import dev.berth.service.publish.Event;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.StoredJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The value of a record on {@code berth.matchings}. */
public final class MatchingEvent {
    /** Leaves room for the key and the trace header. */
    private static final int MOST_BYTES = Event.MOST_BYTES - 512;
    /** The fewest bytes that an unplaced agent takes, apart from its id. */
    private static final int UNPLACED_BYTES = "\"\",".length();

    private static final int PLACED_BYTES = "{\"agent\":\"\",\"hospital\":\"h\",\"choice\":1},".length();

    private MatchingEvent() {}

    /** Writes the fields that name no agent, and the errors of a request that has no result. */
    public static void writeHead(Allocation allocation, JsonGenerator json) throws IOException {
        writeHead(allocation, allocation.resultFigures(), json);
    }

    private static void writeHead(Allocation allocation, @Nullable String figures, JsonGenerator json)
            throws IOException {
        writeAddress(allocation, json);
        json.writeStringField("state", allocation.state().word());
        if (allocation.contentHash() != null) {
            json.writeStringField("contentHash", allocation.contentHash());
        }
        if (figures != null) {
            StoredJson.copyFields(figures, json);
        }
        if (allocation.errors() != null) {
            json.writeFieldName("errors");
            json.writeRawValue(allocation.errors());
        }
    }

    /** Writes the fields that say which allocation is meant. */
    public static void writeAddress(Allocation allocation, JsonGenerator json) throws IOException {
        json.writeStringField("requestId", allocation.requestId());
        json.writeStringField("market", allocation.market());
        json.writeFieldName("version");
        if (allocation.version() == null) {
            json.writeNull();
        } else {
            json.writeNumber(allocation.version());
        }
    }

    static byte[] withoutAgents(Allocation allocation) {
        return StoredJson.object(json -> writeFittingHead(allocation, json));
    }

    static byte[] withAgents(Allocation allocation, Iterable<Placement> placements) {
        List<Placement> all = new ArrayList<>();
        long leastBytes = 0;
        for (Placement placement : placements) {
            leastBytes += placement.agent().length() + (placement.hospital() == null ? UNPLACED_BYTES : PLACED_BYTES);
            if (leastBytes > MOST_BYTES) {
                return withAssignmentsOmitted(allocation);
            }
            all.add(placement);
        }
        byte[] whole = StoredJson.object(json -> {
            writeNamed(allocation, json);
            AssignmentsJson.write(all, json);
        });
        return whole.length <= MOST_BYTES ? whole : withAssignmentsOmitted(allocation);
    }

    static byte[] withAssignmentsOmitted(Allocation allocation) {
        byte[] named = StoredJson.object(json -> {
            writeNamed(allocation, json);
            json.writeBooleanField("assignmentsOmitted", true);
        });
        if (named.length <= MOST_BYTES) {
            return named;
        }
        return StoredJson.object(json -> {
            writeFittingHead(allocation, json);
            json.writeBooleanField("assignmentsOmitted", true);
        });
    }

    /** The summary has a row for each size and each choice, so it alone can outgrow a record. It is ASCII. */
    private static void writeFittingHead(Allocation allocation, JsonGenerator json) throws IOException {
        String figures = allocation.resultFigures();
        writeHead(
                allocation,
                figures == null || figures.length() <= MOST_BYTES / 2
                        ? figures
                        : StoredJson.without(figures, "summary"),
                json);
    }

    private static void writeNamed(Allocation allocation, JsonGenerator json) throws IOException {
        writeFittingHead(allocation, json);
        if (allocation.resultNames() != null) {
            StoredJson.copyFields(allocation.resultNames(), json);
        }
    }
}
