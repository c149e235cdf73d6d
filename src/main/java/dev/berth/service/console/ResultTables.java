package dev.berth.service.console;

import dev.berth.format.table.ContinuedSheets;
import dev.berth.format.table.DelimitedWriter;
import dev.berth.format.table.TableWriter;
import dev.berth.format.table.WorkbookWriter;
import dev.berth.market.HospitalLoad;
import dev.berth.market.Instance;
import dev.berth.market.Matching;
import dev.berth.market.Placement;
import dev.berth.market.ids.Ids;
import dev.berth.market.rules.LimitId;
import dev.berth.market.rules.LimitLoad;
import dev.berth.market.text.NaturalOrder;
import dev.berth.service.console.version.OpenVersion;
import dev.berth.service.console.version.SeatTable;
import dev.berth.service.console.version.WaitingOrder;
import dev.berth.service.console.view.Fact;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Kinds;
import dev.berth.service.console.view.Overview;
import dev.berth.service.console.view.Person;
import dev.berth.service.console.view.Total;
import dev.berth.service.console.words.Remark;
import dev.berth.service.console.words.Words;
import dev.berth.service.store.StoredProfiles;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The result of one version as an official's download, with every header in the page's language. */
final class ResultTables {
    private static final int BATCH = 2000;

    private final OpenVersion version;
    private final Instance instance;
    private final Words words;
    private final Kinds kinds;
    private final StoredProfiles profiles;

    ResultTables(OpenVersion version) {
        this.version = version;
        this.instance = version.instance();
        this.words = version.words();
        this.kinds = version.kinds();
        this.profiles = version.profiles();
        profiles.preloadHospitals(
                version.seats().places().stream().map(HospitalLoad::hospital).toList());
    }

    void writeCsv(OutputStream out) throws IOException {
        DelimitedWriter csv = new DelimitedWriter(out, true);
        results(new Sheets(csv));
        csv.flush();
    }

    void writeWorkbook(OutputStream out) throws IOException {
        WorkbookWriter workbook = new WorkbookWriter(out);
        Sheets sheets = new Sheets(new ContinuedSheets(workbook));
        results(sheets);
        seats(sheets);
        waitingLists(sheets);
        summary(sheets);
        workbook.finish();
    }

    private void results(Sheets sheets) throws IOException {
        List<Integer> agents = Arrays.stream(
                        NaturalOrder.indexes(instance.agents().count(), instance.agents()::id))
                .boxed()
                .toList();
        List<String> details = profiles.agentFields().detailKeys();
        sheets.start(
                words.say("sheet-results"),
                join(
                        applicantHeaders(),
                        placeHeaders(),
                        say("column-choice"),
                        needsHeaders(),
                        details.stream()
                                .map(key -> words.say("column-detail", key))
                                .toList()));
        for (int at = 0; at < agents.size(); at++) {
            preload(agents, at);
            Placement placement = version.placement(agents.get(at));
            int hospital = version.matching().hospitalOf(agents.get(at));
            boolean chosen = hospital != Matching.UNPLACED
                    && (!placement.stays() || OpenVersion.position(instance, agents.get(at), hospital) > 0);
            Map<String, String> values = profiles.agent(placement.agent()).details();
            sheets.row(join(
                    applicant(agents.get(at)),
                    place(Objects.requireNonNullElse(placement.hospital(), "")),
                    List.of(
                            chosen
                                    ? (Object) placement.choice()
                                    : version.seat(agents.get(at)).detail()),
                    needs(agents.get(at)),
                    details.stream().map(key -> values.getOrDefault(key, "")).toList()));
        }
    }

    /** A row for each kind of seat that a place has, one for its total if it has one, and one for each shared limit. */
    private void seats(Sheets sheets) throws IOException {
        sheets.start(
                words.say("sheet-seats"),
                join(
                        placeHeaders(),
                        say("column-limit", "column-seats", "column-filled", "column-extra", "column-free")));
        for (HospitalLoad place : version.seats().places()) {
            String id = place.hospital();
            for (String kind : kinds.all()) {
                limit(sheets, id, LimitId.seats(id, kind), kinds.label(kind));
            }
            limit(sheets, id, LimitId.capacity(id), words.say("place-in-all"));
        }
        Ids quotas = instance.rules().quotas().ids();
        for (int quota = 0; quota < quotas.count(); quota++) {
            limit(sheets, "", LimitId.quota(quotas.id(quota)), words.say("place-shared", quotas.id(quota)));
        }
    }

    private void limit(Sheets sheets, String place, LimitId limit, String label) throws IOException {
        SeatTable seats = version.seats();
        LimitLoad load = seats.load(limit);
        if (load != null) {
            long extra = seats.over(limit);
            sheets.row(
                    join(place(place), List.of(label, load.capacity(), load.load() - extra, extra, seats.free(limit))));
        }
    }

    private void waitingLists(Sheets sheets) throws IOException {
        WaitingOrder order = new WaitingOrder(version);
        boolean byKind = instance.rules().seats().isAnyGiven();
        sheets.start(
                words.say("sheet-waiting"),
                join(
                        placeHeaders(),
                        say("column-position"),
                        applicantHeaders(),
                        needsHeaders(),
                        byKind ? say("column-position-in-kind") : List.of()));
        for (HospitalLoad place : version.seats().places()) {
            int hospital = instance.hospitals().indexOf(place.hospital());
            List<Integer> agents = order.at(hospital);
            for (int at = 0; at < agents.size(); at++) {
                preload(agents, at);
                int inKind = order.inKind(hospital, at + 1);
                sheets.row(join(
                        place(place.hospital()),
                        List.of(at + 1),
                        applicant(agents.get(at)),
                        needs(agents.get(at)),
                        inKind == 0 ? List.of() : List.of(inKind)));
            }
        }
    }

    /** The state comes first, since a copy of a held result must not pass for a published one. */
    private void summary(Sheets sheets) throws IOException {
        Heading heading = version.heading();
        Overview overview = new Overview(heading.allocation(), words);
        sheets.start(words.say("sheet-summary"), say("column-item", "column-value"));
        sheets.row(List.of(words.say("column-state"), heading.state().label()));
        sheets.row(
                List.of(words.say("column-market-version"), words.list(List.of(heading.title(), heading.version()))));
        sheets.row(List.of(
                words.say("column-result"),
                words.sentences(heading.verdict().headline(), heading.verdict().detail())));
        for (Total total :
                overview.totals(version.seats().ownSeats(), version.seats().extraSeats())) {
            sheets.row(List.of(total.label(), words.say("with-id", total.figure(), total.of())));
        }
        for (Fact fact : overview.facts()) {
            sheets.row(List.of(fact.label(), fact.value()));
        }
        for (Remark warning : overview.warnings()) {
            sheets.row(List.of(
                    words.say("warnings"),
                    words.sentences(warning.summary(), warning.particulars().text())));
        }
    }

    private void preload(List<Integer> agents, int at) {
        if (at % BATCH == 0) {
            version.preload(agents.subList(at, Math.min(agents.size(), at + BATCH)));
        }
    }

    private List<String> applicantHeaders() {
        return profiles.agentFields().name() ? say("applicant", "name") : say("applicant");
    }

    private List<String> applicant(int agent) {
        Person person = version.person(agent);
        return profiles.agentFields().name()
                ? List.of(person.id(), person.named() ? person.label() : "")
                : List.of(person.id());
    }

    private List<String> placeHeaders() {
        return profiles.hospitalFields().name() ? say("place", "column-place-name") : say("place");
    }

    /** Blank cells for the empty id. */
    private List<String> place(String id) {
        return profiles.hospitalFields().name()
                ? List.of(id, id.isEmpty() ? "" : profiles.hospitalLabel(id))
                : List.of(id);
    }

    private List<String> needsHeaders() {
        return kinds.all().isEmpty() ? say("role-size") : List.of(words.say("role-size"), kinds.title());
    }

    private List<?> needs(int agent) {
        return kinds.all().isEmpty()
                ? List.of(instance.size(agent))
                : List.of(instance.size(agent), kinds.needs(instance, agent));
    }

    private List<String> say(String... keys) {
        return Stream.of(keys).map(words::say).toList();
    }

    private static List<?> join(List<?>... parts) {
        return Stream.of(parts).flatMap(List::stream).toList();
    }

    /** Takes headers and rows as lists, in which the empty text is a blank cell. */
    private record Sheets(TableWriter writer) {
        void start(String title, List<?> header) throws IOException {
            writer.start(title, header.stream().map(Object::toString).toList());
        }

        void row(List<?> cells) throws IOException {
            writer.row(cells.stream().map(cell -> cell.equals("") ? null : cell).toArray());
        }
    }
}
