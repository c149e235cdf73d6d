package dev.berth.cli.text;

import static dev.berth.market.text.Text.count;
import static dev.berth.market.text.Text.number;

import dev.berth.allocate.why.Impossibility;
import dev.berth.allocate.why.Repair;
import dev.berth.market.rules.LimitId;
import dev.berth.prove.story.Story;
import dev.berth.prove.story.Story.Contender;
import dev.berth.prove.story.Story.Ranking;
import dev.berth.prove.story.Story.SeatCount;
import dev.berth.prove.story.Story.StoryLine;
import dev.berth.prove.story.Story.Wish;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Why no stable matching exists, and what would give one, for a person to read. */
public final class WhyText {
    private static final int MOST_NAMED = 10;

    private WhyText() {}

    public static String of(Impossibility why) {
        return "\nWhy no matching is stable\n" + String.join("\n", story(why)).indent(2) + "\n" + repair(why) + "\n";
    }

    /** The lines of the story. Those within a supposition are indented. */
    public static List<String> story(Impossibility why) {
        Story story = why.story();
        if (story == null) {
            return List.of(withoutStory(why));
        }
        List<String> lines = new ArrayList<>();
        lines.add("It comes down to " + count(story.applicants().size(), "applicant") + " and "
                + count(story.places().size(), "place")
                + (story.isEnding()
                        ? ". A longer argument, which --certificate FILE writes out, leaves them these choices."
                        : ". Priorities alone leave them these choices."));
        story.applicants().forEach(applicant -> lines.add("  " + introduce(applicant)));
        story.places().forEach(place -> lines.add("  " + introduce(place)));
        story.lines().forEach(line -> lines.add("  ".repeat(line.depth()) + tell(line)));
        lines.add("So every way of placing them passes over somebody with priority.");
        if (why.conflicts() > 1) {
            lines.add("Berth found " + count(why.conflicts() - 1, "more such conflict") + " in this market.");
        }
        return lines;
    }

    public static String repair(Impossibility why) {
        Repair repair = why.repair();
        if (repair == null) {
            return why.cutShort()
                    ? "No repair was found in the time given. --why searches for as long as --time-limit."
                    : "No repair by a few more seats was found.";
        }
        List<String> additions = repair.additions().stream()
                .map(extra -> (extra.seats() == 1 ? "one more seat" : number(extra.seats()) + " more seats") + " at "
                        + name(extra.limit()))
                .toList();
        return "Repair: " + and(additions) + (repair.seats() == 1 ? " makes" : " make")
                + " a stable allocation possible. That market was solved, and its matching verified."
                + (repair.seats() == 1 ? "" : " Berth found no repair with fewer seats.");
    }

    private static String withoutStory(Impossibility why) {
        if (why.conflicts() == 0) {
            return why.cutShort()
                    ? "The conflict was not located in the time given."
                    : "The conflict could not be located.";
        }
        List<String> places = Stream.concat(
                        why.places().stream().limit(MOST_NAMED).map(WhyText::name),
                        why.places().size() > MOST_NAMED
                                ? Stream.of(count(why.places().size() - MOST_NAMED, "more place"))
                                : Stream.of())
                .toList();
        return "The conflict lies among " + count(why.applicants(), "applicant") + " who compete for " + and(places)
                + ". No argument was found that is short enough to tell. --certificate FILE writes the whole proof.";
    }

    private static String introduce(Contender applicant) {
        List<String> wishes = applicant.wishes().stream().map(WhyText::what).toList();
        return who(applicant.agents()) + " (" + count(applicant.size(), "seat") + "): " + String.join(", else ", wishes)
                + "."
                + applicant.closed().stream()
                        .map(wish -> " Ruled out, though wanted: " + what(wish) + ".")
                        .collect(Collectors.joining());
    }

    private static String introduce(Ranking place) {
        String order =
                place.agents().stream().map(tie -> String.join(" = ", tie)).collect(Collectors.joining(", then "));
        return name(place.limit()) + " (" + count(place.capacity(), "seat")
                + (place.taken() == 0 ? "" : ", of which others are sure of " + number(place.taken()))
                + ") gives priority to " + order + ".";
    }

    private static String tell(StoryLine line) {
        String who = who(line.wish().agents());
        String what = what(line.wish());
        String reasons = line.reasons().isEmpty()
                ? "There is room for " + who + " whatever the others get."
                : line.reasons().stream().map(reason -> reason(line, reason)).collect(Collectors.joining(" "));
        Wish outcome = line.outcome();
        boolean isSettled = line.wish().equals(outcome);
        String step = switch (line.move()) {
            case SUPPOSE_GETS -> "Suppose that " + who + " gets " + what + ".";
            case SUPPOSE_MISSES -> "Suppose that " + who + " does not get " + what + ".";
            case SO_GETS -> "So " + who + " must get " + what + ".";
            case SO_MISSES -> "So " + who + " cannot get " + what + ".";
            case NO_ROOM ->
                reasons
                        + (line.isContradiction()
                                ? " But " + who + " has to get " + what + ", so this fails."
                                : " So " + who + " cannot get " + what + ".");
            case ENTITLED ->
                reasons
                        + (line.isContradiction()
                                ? " So " + who + " is wrongly kept from " + what + ", and this fails."
                                : " So " + who + " must get " + what + (isSettled ? "." : " or better."));
        };
        return step.strip()
                + (outcome == null || isSettled ? "" : " That leaves " + who + " with " + what(outcome) + ".");
    }

    private static String reason(StoryLine line, SeatCount seats) {
        String who = who(line.wish().agents());
        String where = name(seats.limit());
        String others = and(seats.others());
        if (seats.outranksOthers()) {
            return "At " + where + ", " + (others.isEmpty() ? "others" : others) + " would hold "
                    + count(seats.left(), "seat") + " with less priority than " + who + ", who needs "
                    + number(seats.needed()) + ".";
        }
        String left = seats.left() == 0 ? "no seat" : count(seats.left(), "seat");
        String needs = " for " + who + ", who needs " + number(seats.needed()) + ".";
        if (line.move() == Story.Move.NO_ROOM) {
            return (others.isEmpty() ? where : "With " + others + " there, " + where) + " has " + left + " left"
                    + needs;
        }
        return (others.isEmpty() ? "At " + where : "Without " + others + " at " + where)
                + ", those with priority leave " + left + needs;
    }

    private static String who(List<String> agents) {
        return agents.size() == 1 ? agents.get(0) : "the family of " + and(agents);
    }

    private static String what(Wish wish) {
        List<String> places = wish.hospitals().stream()
                .map(hospital -> hospital == null ? "no place" : hospital)
                .toList();
        return places.stream().distinct().count() == 1
                ? places.get(0)
                : and(IntStream.range(0, places.size())
                        .mapToObj(member ->
                                places.get(member) + " for " + wish.agents().get(member))
                        .toList());
    }

    private static String name(LimitId limit) {
        return switch (limit.type()) {
            case CAPACITY -> limit.id();
            case SEATS -> limit.id() + " (kind " + limit.kind() + ")";
            case QUOTA -> "quota " + limit.id();
        };
    }

    private static String and(List<String> items) {
        int last = items.size() - 1;
        return last <= 0
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
