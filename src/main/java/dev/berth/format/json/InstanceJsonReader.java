package dev.berth.format.json;

import dev.berth.market.Limits;
import dev.berth.market.Side;
import dev.berth.market.build.InstanceBuilder;
import java.io.IOException;
import java.util.List;

/** Streams the JSON of an instance into a builder, with no string for a list entry. */
public final class InstanceJsonReader {
    public static final List<String> FIELDS = List.of("agents", "hospitals", "masterList", "quotas", "families");
    private static final List<String> AGENT_FIELDS =
            List.of("id", "size", "preferences", "needs", "holds", "pinned", "name", "details");
    private static final List<String> HOSPITAL_FIELDS =
            List.of("id", "capacity", "preferences", "seats", "name", "details");

    private final JsonCursor cursor;
    private final JsonPlaces places;
    private final InstanceBuilder builder;
    private final JsonListReader lists;
    private final RulesJsonReader rules;
    private final PlainAgentRow plainRow = new PlainAgentRow();

    private InstanceJsonReader(JsonCursor cursor, Limits limits) {
        this.cursor = cursor;
        this.places = new JsonPlaces(cursor.pointer());
        this.builder = new InstanceBuilder(limits, places, cursor.findings);
        this.lists = new JsonListReader(cursor, places);
        this.rules = new RulesJsonReader(cursor, places, lists, builder);
    }

    /** Reads the value at the cursor. The caller builds it, once the rest of the document has been checked too. */
    public static InstanceBuilder read(JsonCursor cursor, Limits limits) throws IOException {
        InstanceJsonReader reader = new InstanceJsonReader(cursor, limits);
        if (cursor.isObject("an object with \"agents\" and \"hospitals\"")) {
            reader.instance();
        }
        return reader.builder;
    }

    private void instance() throws IOException {
        boolean known = false;
        String otherwise = "";
        for (JsonCursor.Fields fields = cursor.fields(FIELDS); fields.next(); ) {
            known |= FIELDS.contains(fields.name());
            switch (fields.name()) {
                case "agents" -> rows(Side.AGENT);
                case "hospitals" -> rows(Side.HOSPITAL);
                case "quotas" -> rules.quotas();
                case "families" -> rules.families();
                case "masterList" -> {
                    if (lists.read(builder.masterList(), JsonPlaces.MASTER_LIST)) {
                        builder.masterList().end(0, JsonPlaces.MASTER_LIST);
                    }
                }
                default -> {
                    otherwise = remedyFor(fields.name(), otherwise);
                    fields.warnOfUnknown();
                }
            }
        }
        if (!known && !otherwise.isEmpty()) {
            cursor.findings.refuse(
                    "not-an-instance",
                    "This JSON has neither \"agents\" nor \"hospitals\". " + otherwise,
                    places.root());
        }
    }

    private static String remedyFor(String unknownField, String soFar) {
        return switch (unknownField) {
            case "instance" -> "It looks like a request: give the value of its \"instance\" alone.";
            case "assignments" -> "It looks like a result: give the instance that it was made from.";
            default ->
                soFar.isEmpty()
                        ? "Give an instance; for the three dictionaries of the matching package, give their folder."
                        : soFar;
        };
    }

    private void rows(Side side) throws IOException {
        if (cursor.isArray("an array of objects")) {
            for (long index = plainRows(side, 0); cursor.nextElement(); index = plainRows(side, index + 1)) {
                if (cursor.isObject("an object with an \"id\"")) {
                    row(side, JsonPlaces.ofRow(side, index));
                }
            }
        }
    }

    /** Adds the rows from this index on, as far as the parser's short cut goes, and returns the index after them. */
    private long plainRows(Side side, long from) {
        long index = from;
        while (side == Side.AGENT && ((IdRunParser) cursor.parser).take(plainRow)) {
            plainRow.addTo(builder, JsonPlaces.ofRow(side, index++));
        }
        return index;
    }

    private void row(Side side, long place) throws IOException {
        String id = null;
        String amount = null;
        boolean idRefused = false;
        boolean amountIsNull = false;
        boolean listed = false;
        ProfileJson profile = new ProfileJson();
        RulesJsonReader.RowRules rowRules = rules.ofRow(side, place);
        for (JsonCursor.Fields fields = cursor.fields(side == Side.AGENT ? AGENT_FIELDS : HOSPITAL_FIELDS);
                fields.next(); ) {
            if (fields.name().equals("id")) {
                idRefused = !cursor.isNull() && !cursor.isText();
                id = cursor.text("the id as text");
            } else if (fields.name().equals(side.amount())) {
                amount = cursor.number();
                amountIsNull = amount == null;
            } else if (fields.name().equals("preferences")) {
                listed = lists.read(builder.lists(side), place);
            } else if (!profile.read(fields.name(), cursor) && !rowRules.read(fields.name())) {
                fields.warnOfUnknown();
            }
        }
        if (id == null && !idRefused) {
            cursor.findings.refuse(
                    "missing-id", "This " + side.noun() + " has no \"id\". Give it one.", places.row(place));
        }
        if (id != null && amountIsNull && side == Side.AGENT && !rowRules.countsByKind()) {
            builder.warnOfBlankSize(id);
        }
        int owner = id == null ? -1 : rowRules.declare(id, amount);
        if (owner >= 0) {
            profile.addTo(builder.profiles(side), owner);
        }
        if (listed) {
            builder.lists(side).end(owner, place);
        }
    }
}
