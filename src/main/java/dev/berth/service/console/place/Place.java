package dev.berth.service.console.place;

import dev.berth.market.Instance;
import dev.berth.market.MatchingView;
import dev.berth.market.Priorities;
import dev.berth.market.rules.KindAmounts;
import dev.berth.market.rules.LimitId;
import dev.berth.market.rules.LimitLoad;
import dev.berth.market.rules.Rules;
import dev.berth.market.text.NaturalOrder;
import dev.berth.service.console.version.OpenVersion;
import dev.berth.service.console.version.WaitingOrder;
import dev.berth.service.console.view.Fact;
import dev.berth.service.console.view.Kinds;
import dev.berth.service.console.view.Link;
import dev.berth.service.console.view.Pager;
import dev.berth.service.console.view.Person;
import dev.berth.service.console.view.Seat;
import dev.berth.service.console.view.Spreadsheet;
import dev.berth.service.console.words.Words;
import dev.berth.service.store.Placements;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the page of one place shows: its seats, who is admitted and who waits. */
public final class Place {
    private final OpenVersion version;
    private final Instance instance;
    private final Words words;
    private final Kinds kinds;
    private final int hospital;
    private final List<Integer> admitted;
    private final WaitingOrder order;
    private final List<Integer> waiting;

    /**
     * The seats of one limit.
     *
     * @param extra those who are admitted beyond the seats, in words; else empty
     * @param cutOff who has the lowest priority among those admitted; empty for a shared limit
     */
    public record Limit(String label, String seats, String filled, String extra, String free, String cutOff) {}

    /** A field of the form that changes seats. */
    public record SeatField(String kind, String label, int seats) {}

    /**
     * An applicant in one of the two lists.
     *
     * @param position in the whole list, even if only one kind of seat is shown
     * @param inKind its waiting position among those who need the same kind of seat; 0 if it has none
     */
    public record RollLine(int position, int inKind, Person person, String href, String needs, Seat seat) {}

    /** One page of one of the two lists. */
    public record Roll(List<RollLine> lines, Pager pager) {}

    Place(OpenVersion version, int hospital) {
        this.version = version;
        this.instance = version.instance();
        this.words = version.words();
        this.kinds = version.kinds();
        this.hospital = hospital;
        this.order = new WaitingOrder(version);
        this.waiting = order.at(hospital);
        MatchingView matching = version.matching();
        this.admitted = IntStream.range(0, instance.agents().count())
                .filter(agent -> matching.hospitalOf(agent) == hospital)
                .boxed()
                .sorted(Comparator.comparing(instance.agents()::id, NaturalOrder::compare))
                .toList();
    }

    public String id() {
        return instance.hospitals().id(hospital);
    }

    public String name() {
        return version.placeLabel(hospital);
    }

    public String downloadHref() {
        return Link.with(version.heading().href() + "/place.csv", "place", id());
    }

    public boolean countsByKind() {
        return instance.rules().seats().isGiven(hospital);
    }

    public String needsTitle() {
        return kinds.areAges() ? kinds.title() : words.say("needs");
    }

    public List<Fact> facts() {
        return version.profiles().hospital(id()).details().entrySet().stream()
                .map(detail -> new Fact(detail.getKey(), detail.getValue()))
                .toList();
    }

    public List<Limit> limits() {
        List<Limit> limits = new ArrayList<>();
        Rules rules = instance.rules();
        for (String kind : kinds.all()) {
            add(limits, LimitId.seats(id(), kind), kinds.label(kind), needing(kind));
        }
        add(limits, LimitId.capacity(id()), words.say("place-in-all"), agent -> true);
        for (int quota : rules.quotas().of(hospital)) {
            String quotaId = rules.quotas().ids().id(quota);
            add(limits, LimitId.quota(quotaId), words.say("place-shared", quotaId), agent -> false);
        }
        return limits;
    }

    /** Every kind of the market if the place counts by kind, and its total under the empty kind if it has one. */
    public List<SeatField> seatFields() {
        List<SeatField> fields = new ArrayList<>();
        if (countsByKind()) {
            for (String kind : kinds.all()) {
                LimitLoad load = version.seats().load(LimitId.seats(id(), kind));
                fields.add(new SeatField(kind, kinds.label(kind), load == null ? 0 : load.capacity()));
            }
        }
        if (instance.rules().hasCapacity(hospital)) {
            fields.add(new SeatField("", words.say("place-in-all"), instance.capacity(hospital)));
        }
        return fields;
    }

    /** Links that show the two lists for one kind of seat. None if the market has fewer than two kinds. */
    List<Link> filters(String kind) {
        String href = version.heading().placeHref(id());
        List<Link> filters = new ArrayList<>(
                List.of(new Link(words.say("all"), href + "#rolls", !kinds.all().contains(kind))));
        for (String each : kinds.all()) {
            if (each.equals(kind)
                    || Stream.concat(admitted.stream(), waiting.stream()).anyMatch(needing(each))) {
                filters.add(new Link(kinds.label(each), Link.with(href, "kind", each) + "#rolls", each.equals(kind)));
            }
        }
        return filters.size() > 2 || kinds.all().contains(kind) ? filters : List.of();
    }

    /** @param kind the one kind of seat to show; anything else shows all */
    Roll admitted(String kind, int skipped) {
        return roll(false, kind, skipped);
    }

    Roll waiting(String kind, int skipped) {
        return roll(true, kind, skipped);
    }

    /** Both lists in full. A waiting applicant's present place is left out, since the file goes to this place. */
    void write(OutputStream out) throws IOException {
        Spreadsheet sheet = new Spreadsheet(out);
        sheet.row(cells(
                words.say("column-position-in-kind"),
                words.say("column-list"),
                words.say("column-position"),
                words.say("id"),
                words.say("name"),
                needsTitle()));
        write(sheet, false);
        write(sheet, true);
        sheet.flush();
    }

    private void write(Spreadsheet sheet, boolean waits) {
        List<Integer> indexes = indexes(waits, "");
        for (int from = 0; from < indexes.size(); from += Placements.PAGE) {
            for (RollLine line :
                    lines(waits, indexes.subList(from, Math.min(indexes.size(), from + Placements.PAGE)))) {
                Person person = line.person();
                sheet.row(cells(
                        line.inKind() == 0 ? "" : Integer.toString(line.inKind()),
                        words.say(waits ? "place-waiting" : "place-admitted"),
                        waits ? Integer.toString(line.position()) : "",
                        person.id(),
                        person.named() ? person.label() : "",
                        line.needs()));
            }
        }
    }

    /** The position by kind comes last, and only where the place counts by kind. */
    private List<String> cells(String inKind, String... others) {
        return Stream.concat(Stream.of(others), Stream.of(inKind).filter(unused -> countsByKind()))
                .toList();
    }

    private Roll roll(boolean waits, String kind, int skipped) {
        List<Integer> indexes = indexes(waits, kind);
        String href = Link.with(
                Link.with(version.heading().placeHref(id()), "kind", kind), "list", waits ? "waiting" : "admitted");
        return new Roll(
                lines(waits, indexes.stream().skip(skipped).limit(Pager.ROWS).toList()),
                Pager.of(href, skipped, indexes.size()));
    }

    /** Where those who need a kind of seat stand in one of the two lists. */
    private List<Integer> indexes(boolean waits, String kind) {
        List<Integer> agents = waits ? waiting : admitted;
        Predicate<Integer> shown = kinds.all().contains(kind) ? needing(kind) : agent -> true;
        return IntStream.range(0, agents.size())
                .filter(index -> shown.test(agents.get(index)))
                .boxed()
                .toList();
    }

    private List<RollLine> lines(boolean waits, List<Integer> indexes) {
        List<Integer> agents = waits ? waiting : admitted;
        version.preload(indexes.stream().map(agents::get).toList());
        version.profiles()
                .preloadHospitals(indexes.stream()
                        .map(index -> version.placement(agents.get(index)).hospital())
                        .filter(Objects::nonNull)
                        .toList());
        return indexes.stream()
                .map(index -> {
                    int agent = agents.get(index);
                    return new RollLine(
                            index + 1,
                            waits ? order.inKind(hospital, index + 1) : 0,
                            version.person(agent),
                            version.heading().applicantHref(agent),
                            kinds.needs(instance, agent),
                            version.seat(agent));
                })
                .toList();
    }

    private Predicate<Integer> needing(String kind) {
        KindAmounts needs = instance.rules().needs();
        int number = instance.rules().kinds().indexOf(kind);
        return agent -> {
            int entry = needs.find(agent, number);
            return entry != KindAmounts.NONE && needs.amount(entry) > 0;
        };
    }

    private void add(List<Limit> limits, LimitId limit, String label, Predicate<Integer> drawsOnIt) {
        LimitLoad load = version.seats().load(limit);
        if (load != null) {
            long extra = version.seats().over(limit);
            limits.add(new Limit(
                    label,
                    words.number(load.capacity()),
                    words.number(load.load() - extra),
                    extra == 0 ? "" : words.say("seats-extra", extra),
                    words.number(version.seats().free(limit)),
                    waiting.stream().anyMatch(drawsOnIt) || version.seats().free(limit) == 0 ? cutOff(drawsOnIt) : ""));
        }
    }

    /** Only those who applied here count: someone who merely stays was not admitted by priority. */
    private String cutOff(Predicate<Integer> drawsOnIt) {
        Priorities priorities = instance.priorities();
        ToIntFunction<Integer> tier = agent -> priorities.tier(priorities.orderOfHospital(hospital), agent);
        List<Integer> ranked = admitted.stream()
                .filter(agent -> drawsOnIt.test(agent) && tier.applyAsInt(agent) != Priorities.OMITTED)
                .filter(agent ->
                        !version.placement(agent).stays() || OpenVersion.position(instance, agent, hospital) > 0)
                .toList();
        int lowest = ranked.stream().mapToInt(tier).max().orElse(0);
        List<Integer> last = ranked.stream()
                .filter(agent -> tier.applyAsInt(agent) == lowest)
                .toList();
        if (last.isEmpty()) {
            return "";
        }
        String who = last.size() == 1 ? version.person(last.get(0)).label() : words.say("place-equals", last.size());
        return words.say("place-cut-off", lowest, who);
    }
}
