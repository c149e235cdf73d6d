package dev.berth.cli.text;

import static dev.berth.market.text.Text.count;
import static dev.berth.market.text.Text.number;

import dev.berth.allocate.Objective;
import dev.berth.allocate.Options;
import dev.berth.allocate.Placed;
import dev.berth.allocate.Result;
import dev.berth.allocate.SpareSeats;
import dev.berth.allocate.Status;
import dev.berth.allocate.Summary;
import dev.berth.market.Instance;
import dev.berth.market.Placement;
import dev.berth.market.Stability;
import dev.berth.market.Ties;
import dev.berth.market.text.Text;
import dev.berth.verify.certificate.Certificate;
import java.util.List;

/** A result for a person to read, on about one screen. */
public final class ResultText {
    private static final int MOST_ROWS = 10;

    private final Instance instance;
    private final Options options;
    private final Result result;
    /** The notion that was asked for, as an adjective. */
    private final String wanted;
    /** Whether a lottery broke ties, so that whatever was proved holds for that draw alone. */
    private final boolean drawn;

    public ResultText(Instance instance, Options options, Result result) {
        this.instance = instance;
        this.options = options;
        this.result = result;
        this.wanted = describe(options.stabilityFor(instance));
        this.drawn = instance.hasTies() && result.ties() == Ties.LOTTERY;
    }

    /** Unless the result is {@code saved} to a file, the summary of a large market says how to see every placement. */
    public String summary(boolean saved) {
        Placed placed = result.placed();
        if (placed == null) {
            return withoutMatching();
        }
        Summary summary = placed.summary();
        int agents = instance.agents().count();
        int placedAgents = 0;
        for (Summary.SizeShare size : summary.sizes()) {
            placedAgents += size.placed();
        }
        String text = "Solved: " + number(placedAgents) + " of " + count(agents, "agent") + " placed.\n\n"
                + figures(placed, summary) + choices(summary.choices(), agents) + sizes(summary.sizes())
                + (instance.hasRules() ? RulesText.of(instance, placed.matching(), placed.limitLoads()) : "")
                + blockingPairs(placed, summary);
        if (agents <= PlacementsText.MOST_AGENTS) {
            text += PlacementsText.of(Placement.of(placed.matching()));
        } else if (!saved) {
            text += "\nFor every placement, add --out FILE or --json.\n";
        }
        if (drawn && SpareSeats.canBeReached(instance, placed.matching())) {
            text += "\nA lottery broke the ties. --ties optimise may place more, and 'berth compare' shows how many.\n";
        }
        return text;
    }

    /** The notion as an adjective. */
    public static String describe(Stability notion) {
        return switch (notion) {
            case NON_WASTEFUL -> "non-wasteful";
            case STABLE -> "stable";
            case FIRST_COALITION -> "first-coalition stable";
            case OCCUPANCY -> "occupancy-stable";
            case NONE -> "feasible";
        };
    }

    private Columns figures(Placed placed, Summary summary) {
        Columns figures = new Columns("<<")
                .row("Stability", placed.stability().word() + ", verified")
                .row("Blocking pairs", number(placed.blockingPairs()));
        Long applicants = placed.blockingApplicants();
        if (applicants != null && applicants > 0) {
            figures.row("Applicants that block", number(applicants));
        }
        Long protectedPairs = result.protectedPairs();
        if (protectedPairs != null) {
            figures.row("Protected pairs", number(protectedPairs) + " (would block if nobody held a place)");
        }
        figures.row(
                        "Seats filled",
                        number(placed.size()) + " (" + (drawn ? "after this lottery, " : "") + "no " + wanted
                                + " matching fills more than " + number(placed.sizeBound()) + ")")
                .row("Seats empty", number(summary.emptySeats()))
                .row("Optimal", optimality())
                .row("Method", result.method());
        if (result.certification() != null) {
            figures.row("Certificate", certified());
        }
        return result.ties() == Ties.OPTIMISE
                ? figures.row("Ties", "optimised, with the seed " + Text.quote(result.seed()))
                : figures.row("Lottery seed", Text.quote(result.seed()));
    }

    private String withoutMatching() {
        String answer = result.status() == Status.IMPOSSIBLE
                ? "Impossible: it is proved that this market has no " + wanted + " matching"
                        + (drawn ? " after this lottery. With --ties optimise it may have one.\n" : ".\n")
                : "Undecided: the search found no " + wanted + " matching, and no proof that there is none.\n"
                        + (result.cutShort() ? "It was cut short; a longer --time-limit may decide it.\n" : "");
        if (result.certification() != null) {
            answer += "Certificate: " + certified() + ".\n";
        }
        return answer + "Without --stability, Berth gives the fairest "
                + describe(Options.DEFAULT.stabilityFor(instance)) + " matching, and one always exists.\n";
    }

    private String certified() {
        Certificate certificate = result.certificate();
        return certificate == null
                ? "none"
                : "checked; it proves that " + certificate.claim().inWords();
    }

    private String optimality() {
        if (!result.optimal()) {
            return result.cutShort() ? "not proved: the search was cut short" : "not proved";
        }
        return (options.objective() == Objective.FAIREST ? "yes: proved fairest" : "yes: proved largest")
                + (drawn ? " for this lottery" : "");
    }

    private static String choices(List<Summary.ChoiceCount> choices, int agents) {
        Columns table = new Columns(">>>>").row("Choice", "Agents", "Share", "Seats");
        long otherAgents = 0;
        long otherSeats = 0;
        for (Summary.ChoiceCount choice : choices) {
            if (choice.choice() <= MOST_ROWS) {
                table.row(
                        number(choice.choice()),
                        number(choice.agents()),
                        percent(choice.agents(), agents),
                        number(choice.seats()));
            } else {
                otherAgents += choice.agents();
                otherSeats += choice.seats();
            }
        }
        if (otherAgents > 0) {
            table.row("later", number(otherAgents), percent(otherAgents, agents), number(otherSeats));
        }
        return choices.isEmpty() ? "" : "\nChoices received\n" + table;
    }

    /** With many sizes, each row holds a range of them. */
    private static String sizes(List<Summary.SizeShare> sizes) {
        Columns table = new Columns(">>>>").row("Size", "Agents", "Placed", "Share");
        int perRow = sizes.size() <= 2 * MOST_ROWS ? 1 : (sizes.size() + MOST_ROWS - 1) / MOST_ROWS;
        for (int first = 0; first < sizes.size(); first += perRow) {
            List<Summary.SizeShare> range = sizes.subList(first, Math.min(sizes.size(), first + perRow));
            long agents = 0;
            long placed = 0;
            for (Summary.SizeShare size : range) {
                agents += size.agents();
                placed += size.placed();
            }
            String upTo = range.size() == 1
                    ? ""
                    : " to " + number(range.get(range.size() - 1).size());
            table.row(number(range.get(0).size()) + upTo, number(agents), number(placed), percent(placed, agents));
        }
        return sizes.isEmpty() ? "" : "\nPlaced, by size\n" + table;
    }

    private static String blockingPairs(Placed placed, Summary summary) {
        int shown = Math.min(summary.blockingPairs().size(), MOST_ROWS);
        Columns table = new Columns("<<").row("Agent", "Hospital");
        for (Summary.BlockingPair pair : summary.blockingPairs().subList(0, shown)) {
            table.row(pair.agent(), pair.hospital());
        }
        String more =
                placed.blockingPairs() > shown ? "  and " + number(placed.blockingPairs() - shown) + " more\n" : "";
        String why = placed.blockingApplicants() == null
                ? "but admitting it would leave seats empty"
                : "alone or with its family, but others have the seats";
        return shown == 0 ? "" : "\nBlocking pairs: the agent has the priority, " + why + "\n" + table + more;
    }

    /** Never rounds a few down to nobody, or nearly all up to everybody. */
    private static String percent(long part, long whole) {
        long tenths = Math.round(1000.0 * part / whole);
        if (part > 0 && part < whole) {
            tenths = Math.max(1, Math.min(999, tenths));
        }
        return tenths / 10 + "." + tenths % 10 + "%";
    }
}
