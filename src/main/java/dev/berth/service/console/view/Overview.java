package dev.berth.service.console.view;

import dev.berth.allocate.Options;
import dev.berth.allocate.Summary;
import dev.berth.audit.Actor;
import dev.berth.format.json.OptionsJson;
import dev.berth.service.console.words.Remark;
import dev.berth.service.console.words.Words;
import dev.berth.service.store.Allocation;
import dev.berth.service.store.StoredJson;
import dev.berth.service.store.StoredResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The first page of an allocation. What it does not have is empty. */
public final class Overview {
    private static final int MOST_PAIRS = 20;

    private final Allocation allocation;
    private final Words words;
    private final @Nullable StoredResult result;
    private final StoredResult.@Nullable Shares shares;

    public Overview(Allocation allocation, Words words) {
        this.allocation = allocation;
        this.words = words;
        this.result = StoredResult.of(allocation).orElse(null);
        this.shares = result == null ? null : result.figures().summary();
    }

    /** For a version in which some of the filled seats are extra, beyond the places' own. */
    public List<Total> totals(long ownSeats, long extra) {
        List<Total> totals = new ArrayList<>(totals());
        if (result != null && extra > 0 && !totals.isEmpty()) {
            long size = result.figures().size();
            totals.set(
                    totals.size() - 1,
                    Total.of(
                            words.say("seats-filled"),
                            size,
                            words.say("total-with-extra", size - extra, ownSeats, extra)));
        }
        return totals;
    }

    public List<Total> totals() {
        if (result == null || shares == null) {
            return List.of();
        }
        long size = result.figures().size();

        long applicants = shares.applicants();
        long first = shares.withChoice(1, 1);
        long unplaced = applicants - shares.placed();
        return List.of(
                Total.of(words.say("total-placed"), shares.placed(), words.say("total-of", applicants)),
                Total.of(words.say("total-first"), first, words.say("total-share", words.percent(first, applicants))),
                Total.of(
                        words.say("total-unplaced"),
                        unplaced,
                        words.say("total-share", words.percent(unplaced, applicants))),
                Total.of(words.say("seats-filled"), size, words.say("total-of", size + shares.emptySeats())));
    }

    /** The chart by size is left out where all need the same. */
    public List<Chart> applicantCharts() {
        if (shares == null || shares.applicants() == 0) {
            return List.of();
        }
        Charts charts = new Charts(words);
        return shares.sizes().size() == 1
                ? List.of(charts.choices(shares))
                : List.of(charts.choices(shares), charts.sizes(shares.sizes()));
    }

    public List<Summary.BlockingPair> blockingPairs() {
        List<Summary.BlockingPair> named =
                result == null ? null : result.names().blockingPairExamples();
        return named == null ? List.of() : named.subList(0, Math.min(named.size(), MOST_PAIRS));
    }

    /** Says so if {@link #blockingPairs} is not all of them. */
    public String pairsShown() {
        long all = result == null ? 0 : result.figures().blockingPairs();
        int shown = blockingPairs().size();
        return shown < all ? words.say("some-of", shown, all) : "";
    }

    public List<Remark> warnings() {
        return result == null
                ? List.of()
                : result.names().warnings().stream()
                        .map(warning -> Remark.of(warning, words))
                        .toList();
    }

    public List<Remark> problems() {
        return allocation.errors() == null
                ? List.of()
                : StoredJson.problems(allocation.errors()).stream()
                        .map(problem -> Remark.of(problem, words))
                        .toList();
    }

    public List<Fact> facts() {
        List<Fact> facts = new ArrayList<>();
        Actor sender = new Actor(allocation.requester(), allocation.requesterClaimed());
        facts.add(new Fact(words.say("fact-sender"), Trail.person(sender, words)));
        if (allocation.options() != null) {
            Options asked = OptionsJson.fromText(allocation.options());
            facts.add(new Fact(words.say("policy"), Policy.titleOf(asked, words)));
            facts.add(new Fact(
                    words.say("fact-ties"), words.say("ties-" + asked.ties().word())));
            facts.add(
                    new Fact(words.say("seed"), Objects.requireNonNullElse(allocation.seed(), asked.seedOrDefault())));
            facts.add(new Fact(words.say("fact-time-limit"), words.say("seconds", asked.timeLimitSeconds())));
        }
        if (allocation.stability() != null) {
            facts.add(new Fact(words.say("fact-verified"), words.say("stability-" + allocation.stability())));
        }
        facts.add(new Fact(words.say("fact-reference"), allocation.requestId()));
        return facts;
    }
}
