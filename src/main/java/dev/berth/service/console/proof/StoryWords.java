package dev.berth.service.console.proof;

import static java.util.Objects.requireNonNull;

import dev.berth.allocate.why.Impossibility;
import dev.berth.allocate.why.Repair;
import dev.berth.market.profile.ProfileSource;
import dev.berth.market.rules.LimitId;
import dev.berth.prove.story.Story;
import dev.berth.prove.story.Story.Contender;
import dev.berth.prove.story.Story.Move;
import dev.berth.prove.story.Story.Ranking;
import dev.berth.prove.story.Story.SeatCount;
import dev.berth.prove.story.Story.StoryLine;
import dev.berth.prove.story.Story.Wish;
import dev.berth.service.console.view.Kinds;
import dev.berth.service.console.words.Words;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A story and its repair in the page's language, with names for ids. */
public final class StoryWords {
    private static final int MOST_NAMED = 10;

    private final Impossibility why;
    private final ProfileSource profiles;
    private final Kinds kinds;
    private final Words words;

    /** An applicant or a place, its seats, and its order of the other side. */
    public record CastRow(String name, String seats, String order) {}

    /** One line, within so many suppositions, and whether its case fails there. */
    public record ToldLine(int depth, String text, boolean fails) {}

    StoryWords(Impossibility why, ProfileSource profiles, Kinds kinds) {
        this.why = why;
        this.profiles = profiles;
        this.kinds = kinds;
        words = kinds.words();
    }

    public boolean repaired() {
        return why.repair() != null;
    }

    public String repair() {
        Repair repair = why.repair();
        if (repair == null) {
            return words.say(why.cutShort() ? "why-no-repair-in-time" : "why-no-repair");
        }
        if (repair.seats() == 1) {
            return words.say("why-repair-single", name(repair.additions().get(0).limit()));
        }
        return words.say(
                "why-repair",
                repair.seats(),
                words.list(repair.additions().stream()
                        .map(extra -> words.say("why-extra", extra.seats(), name(extra.limit())))
                        .toList()));
    }

    public String repairDetail() {
        Repair repair = why.repair();
        return repair == null
                ? ""
                : words.sentences(
                        words.say("why-repair-verified"),
                        repair.seats() == 1 ? "" : words.say("why-repair-least-found"));
    }

    public String opening() {
        Story story = why.story();
        if (story != null) {
            return words.say(story.isEnding() ? "why-opening-late" : "why-opening");
        }
        if (why.conflicts() == 0) {
            return words.say("why-not-located");
        }
        String places = words.list(
                why.places().stream().limit(MOST_NAMED).map(this::name).toList());
        return words.say("why-too-long", why.applicants(), why.places().size(), places);
    }

    public List<CastRow> applicants() {
        return Stream.ofNullable(why.story())
                .flatMap(story -> story.applicants().stream())
                .map(this::introduce)
                .toList();
    }

    public List<CastRow> places() {
        return Stream.ofNullable(why.story())
                .flatMap(story -> story.places().stream())
                .map(this::introduce)
                .toList();
    }

    public List<ToldLine> lines() {
        return Stream.ofNullable(why.story())
                .flatMap(story -> story.lines().stream())
                .map(line -> new ToldLine(line.depth(), tell(line), line.isContradiction()))
                .toList();
    }

    public String closing() {
        return words.sentences(
                words.say("why-closing"), why.conflicts() > 1 ? words.say("why-more", why.conflicts() - 1) : "");
    }

    private CastRow introduce(Contender applicant) {
        Stream<String> closed = applicant.closed().stream().map(wish -> words.say("why-closed", what(wish)));
        String order = Stream.concat(closed, applicant.wishes().stream().map(this::what))
                .collect(Collectors.joining(words.say("why-then")));
        return new CastRow(who(applicant.agents()), words.number(applicant.size()), order);
    }

    private CastRow introduce(Ranking place) {
        String seats = place.taken() == 0
                ? words.number(place.capacity())
                : words.say("why-seats-open", Math.max(0, place.capacity() - place.taken()), place.capacity());
        String order = place.agents().stream()
                .map(tie -> tie.stream().map(profiles::agentLabel).collect(Collectors.joining(" = ")))
                .collect(Collectors.joining(words.say("why-then")));
        return new CastRow(name(place.limit()), seats, order);
    }

    private String tell(StoryLine line) {
        String who = who(line.wish().agents());
        Wish outcome = line.outcome();
        boolean isSettled = line.wish().equals(outcome);
        String key = switch (line.move()) {
            case SUPPOSE_GETS -> "why-suppose-gets";
            case SUPPOSE_MISSES -> "why-suppose-misses";
            case SO_GETS -> "why-must";
            case SO_MISSES -> "why-cannot";
            case NO_ROOM -> line.isContradiction() ? "why-fails-for-room" : "why-cannot";
            case ENTITLED ->
                line.isContradiction() ? "why-fails-for-priority" : isSettled ? "why-must" : "why-at-least";
        };
        return words.sentences(
                line.move() == Move.ENTITLED && line.reasons().isEmpty() ? words.say("why-room-anyway", who) : "",
                words.sentences(line.reasons().stream()
                        .map(seats -> reason(line.move(), who, seats))
                        .toArray(String[]::new)),
                words.say(key, who, what(line.wish())),
                outcome == null || isSettled ? "" : words.say("why-left-with", who, what(outcome)));
    }

    private String reason(Move move, String who, SeatCount seats) {
        String key = seats.outranksOthers() ? "why-outranks" : move == Move.NO_ROOM ? "why-full" : "why-room";
        return words.say(
                seats.others().isEmpty() ? key : key + "-given",
                who,
                name(seats.limit()),
                seats.left() == 0 ? words.say("why-no-seat") : words.say("seats", seats.left()),
                seats.needed(),
                words.list(seats.others().stream().map(profiles::agentLabel).toList()));
    }

    private String who(List<String> agents) {
        String first = profiles.agentLabel(agents.get(0));
        return agents.size() == 1 ? first : words.say("why-family", first);
    }

    private String what(Wish wish) {
        List<String> places = wish.hospitals().stream()
                .map(hospital -> hospital == null ? words.say("why-no-place") : profiles.hospitalLabel(hospital))
                .toList();
        if (wish.hospitals().stream().distinct().count() == 1) {
            return places.get(0);
        }
        return words.say(
                "why-row",
                words.list(IntStream.range(0, places.size())
                        .mapToObj(member -> words.say(
                                "why-member", profiles.agentLabel(wish.agents().get(member)), places.get(member)))
                        .toList()));
    }

    private String name(LimitId limit) {
        return switch (limit.type()) {
            case CAPACITY -> profiles.hospitalLabel(limit.id());
            case SEATS ->
                words.say("why-kind", profiles.hospitalLabel(limit.id()), kinds.phrase(requireNonNull(limit.kind())));
            case QUOTA -> words.say("why-quota", limit.id());
        };
    }
}
