package dev.berth.service.console.amend;

import dev.berth.market.Lists;
import dev.berth.market.Priorities;
import dev.berth.market.rules.FamilyPattern;
import dev.berth.service.console.version.OpenVersion;
import dev.berth.service.console.view.Fact;
import dev.berth.service.console.view.Kinds;
import dev.berth.service.console.view.Option;
import dev.berth.service.console.words.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The form for a late applicant, filled in as it was last sent. */
public final class LateForm {
    private static final int FEWEST_CHOICES = 3;
    private static final int MOST_CHOICES = 10;

    private final OpenVersion version;
    private final AmendForm typed;

    /** A field for the seats of one kind, or for the total under the empty kind. */
    public record Need(String kind, String label, String amount) {}

    public record Choice(String label, List<Option> places) {}

    /**
     * The two fields that give a priority.
     *
     * @param standard what leaving them empty means
     */
    public record RankField(String label, String standard, List<Option> options, String rival) {}

    LateForm(OpenVersion version, AmendForm typed) {
        this.version = version;
        this.typed = typed;
    }

    public AmendForm typed() {
        return typed;
    }

    /** In a day-care market, a child needs one seat of its age. Otherwise there are none, and {@link #needs} are asked. */
    public List<Option> ages() {
        Kinds kinds = version.kinds();
        return !kinds.areAges()
                ? List.of()
                : kinds.all().stream()
                        .map(kind -> new Option(
                                kind, kinds.label(kind), typed.all("kind").contains(kind)))
                        .toList();
    }

    public List<Need> needs() {
        List<Need> needs = new ArrayList<>(List.of(need("", version.words().say("column-size"), "1")));
        version.kinds().all().forEach(kind -> needs.add(need(kind, kind, "0")));
        return needs;
    }

    public List<Choice> choices() {
        List<Option> places = version.placeOptions();
        return IntStream.range(0, choiceCount())
                .mapToObj(at -> {
                    String chosen = typed.field("choice", at);
                    return new Choice(
                            version.words().choice(at + 1),
                            places.stream()
                                    .map(place -> new Option(
                                            place.value(),
                                            place.label(),
                                            place.value().equals(chosen)))
                                    .toList());
                })
                .toList();
    }

    /** A field for each detail that the market's applicants have, such as the address that a letter needs. */
    public List<Fact> details() {
        return version.profiles().agentFields().detailKeys().stream()
                .map(key -> new Fact(key, typed.field("detail", typed.all("key").indexOf(key))))
                .toList();
    }

    /** One for each choice where places have orders of their own, since nobody else need have applied to them all. Else one. */
    public List<RankField> ranks() {
        Words words = version.words();
        Priorities priorities = version.instance().priorities();
        boolean ownOrders = IntStream.range(0, version.instance().hospitals().count())
                .anyMatch(hospital -> priorities.orderOfHospital(hospital) != priorities.orderCount() - 1);
        List<String> ranks =
                Arrays.stream(LateRank.values()).map(LateRank::word).toList();
        return IntStream.range(0, ownOrders ? choiceCount() : 1)
                .mapToObj(at -> new RankField(
                        ownOrders ? words.say("late-rank-at", words.choice(at + 1)) : words.say("late-rank"),
                        words.say(at == 0 ? "late-rank-last" : "late-rank-same"),
                        options(typed.field("rank", at), "late-rank-", ranks),
                        typed.field("rival", at)))
                .toList();
    }

    public List<Option> patterns() {
        return options(typed.field("pattern"), "pattern-", FamilyPattern.words());
    }

    private List<Option> options(String chosen, String keyPrefix, List<String> values) {
        return values.stream()
                .map(value -> new Option(value, version.words().say(keyPrefix + value), value.equals(chosen)))
                .toList();
    }

    /** As many as the longest list of the market has, within bounds. */
    private int choiceCount() {
        Lists lists = version.instance().agentLists();
        int longest = IntStream.range(0, version.instance().agents().count())
                .map(agent -> lists.end(agent) - lists.start(agent))
                .max()
                .orElse(0);
        return Math.max(FEWEST_CHOICES, Math.min(MOST_CHOICES, longest));
    }

    private Need need(String kind, String label, String standard) {
        int at = typed.all("kind").indexOf(kind);
        return new Need(kind, label, at < 0 ? standard : typed.field("amount", at));
    }
}
