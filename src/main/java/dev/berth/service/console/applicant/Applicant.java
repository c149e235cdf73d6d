package dev.berth.service.console.applicant;

import dev.berth.market.Instance;
import dev.berth.market.Priorities;
import dev.berth.market.rules.Families;
import dev.berth.market.rules.Family;
import dev.berth.service.console.version.OpenVersion;
import dev.berth.service.console.version.Outcome;
import dev.berth.service.console.version.Outcomes;
import dev.berth.service.console.view.Fact;
import dev.berth.service.console.view.Kinds;
import dev.berth.service.console.view.Option;
import dev.berth.service.console.view.Person;
import dev.berth.service.console.view.Seat;
import dev.berth.service.console.words.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the page of one applicant shows. */
public final class Applicant {
    private final OpenVersion version;
    private final Instance instance;
    private final Words words;
    private final int agent;
    private final Outcome outcome;

    /** Another member of the applicant's family. */
    public record Relative(String name, String href, String needs, Seat seat) {}

    Applicant(OpenVersion version, int agent) {
        this.version = version;
        this.instance = version.instance();
        this.words = version.words();
        this.agent = agent;
        this.outcome = new Outcomes(version).of(agent);
    }

    public int number() {
        return agent;
    }

    public Person person() {
        return version.person(agent);
    }

    public Outcome outcome() {
        return outcome;
    }

    public boolean placed() {
        return version.placement(agent).hospital() != null;
    }

    /** Empty without a place. */
    public String placeId() {
        return Objects.requireNonNullElse(version.placement(agent).hospital(), "");
    }

    public boolean pinned() {
        return instance.rules().holdings().isPinned(agent);
    }

    public List<Option> places() {
        return version.placeOptions();
    }

    public List<Fact> facts() {
        Kinds kinds = version.kinds();
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact(words.say("id"), person().id()));
        facts.add(new Fact(kinds.areAges() ? kinds.title() : words.say("needs"), kinds.needs(instance, agent)));
        Priorities priorities = instance.priorities();
        int tier = priorities.tier(priorities.orderCount() - 1, agent);
        if (instance.masterList().isGiven(0) && tier != Priorities.OMITTED) {
            facts.add(new Fact(words.say("priority"), words.say("priority-position", tier)));
        }
        version.profiles().agent(person().id()).details().forEach((key, value) -> facts.add(new Fact(key, value)));
        return facts;
    }

    /** The applicant's own list, in which tied places have the same number. */
    public List<Fact> choices() {
        List<Fact> choices = new ArrayList<>();
        instance.agentLists()
                .forEachPosition(
                        agent,
                        (hospital, position) ->
                                choices.add(new Fact(words.choice(position), version.placeLabel(hospital))));
        return choices;
    }

    /** How the family chooses; empty for an applicant that is in none. */
    public String familyRule() {
        Family family = family();
        if (family == null) {
            return "";
        }
        return words.say(
                family.pattern() == null
                        ? "pattern-rows"
                        : "pattern-" + family.pattern().word());
    }

    public List<Relative> relatives() {
        Family family = family();
        return Arrays.stream(family == null ? new int[0] : family.members())
                .filter(member -> member != agent)
                .mapToObj(member -> new Relative(
                        version.person(member).label(),
                        version.heading().applicantHref(member),
                        version.kinds().needs(instance, member),
                        version.seat(member)))
                .toList();
    }

    private @Nullable Family family() {
        Families families = instance.rules().families();
        return families.of(agent) == Families.NONE ? null : families.get(families.of(agent));
    }
}
