package dev.berth.cli.local;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.berth.allocate.why.Impossibility;
import dev.berth.allocate.why.Repair;
import dev.berth.cli.text.WhyText;
import java.io.IOException;

/** The field {@code why} of a result that {@code solve --why --json} prints. */
final class WhyJson {
    private WhyJson() {}

    static void writeField(Impossibility why, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("why");
        json.writeNumberField("conflicts", why.conflicts());
        json.writeArrayFieldStart("story");
        for (String line : WhyText.story(why)) {
            json.writeString(line);
        }
        json.writeEndArray();
        Repair repair = why.repair();
        if (repair != null) {
            json.writeArrayFieldStart("repair");
            for (Repair.ExtraSeats extra : repair.additions()) {
                json.writeStartObject();
                json.writeStringField("type", extra.limit().type().word());
                json.writeStringField("id", extra.limit().id());
                if (extra.limit().kind() != null) {
                    json.writeStringField("kind", extra.limit().kind());
                }
                json.writeNumberField("seats", extra.seats());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeBooleanField("cutShort", why.cutShort());
        json.writeEndObject();
    }
}
