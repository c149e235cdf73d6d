package dev.berth.service.console.version;

import static java.util.Objects.requireNonNull;

import dev.berth.market.Instance;
import dev.berth.market.Placement;
import dev.berth.market.amend.Amendment;
import dev.berth.market.ids.Ids;
import dev.berth.market.text.NaturalOrder;
import dev.berth.service.console.view.Badge;
import dev.berth.service.console.view.Link;
import dev.berth.service.console.view.Pager;
import dev.berth.service.console.view.Person;
import dev.berth.service.console.view.Seat;
import dev.berth.service.console.view.SortedPage;
import dev.berth.service.console.view.Tone;
import dev.berth.service.console.words.Words;
import dev.berth.service.round.Change;
import dev.berth.service.store.StoredProfiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Counts the changes between two versions by their effect, and keeps one page of them with the worst first. */
public final class ChangeList implements Consumer<Change> {
    private static final Comparator<Judged> ORDER = Comparator.comparing(Judged::effect)
            .thenComparing(judged -> judged.change().agent(), NaturalOrder::compare);

    private final Supplier<Instance> lists;
    private final Map<String, String> recorded;

    /** Whether a lower number of a choice means a better place, for all but those who {@link #reapplied}. */
    private final boolean choicesCompare;

    private final Set<String> reapplied;
    private final @Nullable Effect only;
    private final SortedPage<Judged> page;
    private final Map<Effect, Long> counts = new EnumMap<>(Effect.class);
    private @Nullable Instance known;

    private record Judged(Change change, Effect effect) {}

    /**
     * One applicant's change.
     *
     * @param present whether the applicant is in the later version
     */
    public record ChangeRow(Person person, boolean present, Effect effect, Badge badge, Seat before, Seat after) {}

    /**
     * Starts empty.
     *
     * @param lists the market whose lists say which way a move goes
     * @param amendment what led to the later version; {@link Amendment#NONE} for a whole market
     * @param kept whether the later version kept the places of the earlier one
     * @param only the one effect to list, or null for all
     */
    public ChangeList(Supplier<Instance> lists, Amendment amendment, boolean kept, @Nullable Effect only, int skipped) {
        this.choicesCompare = kept
                && !amendment.equals(Amendment.NONE)
                && amendment.release().isEmpty()
                && amendment.rows().families().isEmpty();
        this.reapplied = amendment.rows().agents().stream()
                .map(row -> Ids.normalise(row.id()))
                .collect(Collectors.toSet());
        this.recorded = AmendmentWords.recordedChanges(amendment);
        this.lists = lists;
        this.only = only;
        this.page = new SortedPage<>(ORDER, skipped);
    }

    @Override
    public void accept(Change change) {
        Effect effect = effectOf(change);
        counts.merge(effect, 1L, Long::sum);
        if (only == null || only == effect) {
            page.add(new Judged(change, effect));
        }
    }

    public long count(Effect... effects) {
        return Arrays.stream(effects)
                .mapToLong(effect -> counts.getOrDefault(effect, 0L))
                .sum();
    }

    public long needingConfirmation() {
        return count(
                Arrays.stream(Effect.values()).filter(Effect::needsConfirmation).toArray(Effect[]::new));
    }

    /** Each side of a change is named as its own version names it. */
    public List<ChangeRow> rows(StoredProfiles earlier, StoredProfiles later, Words words) {
        List<Judged> rows = page.rows();
        List<String> ids = rows.stream().map(judged -> judged.change().agent()).toList();
        earlier.preload(ids);
        later.preload(ids);
        return rows.stream()
                .map(judged -> {
                    Change change = judged.change();
                    boolean present = change.after() != null;
                    return new ChangeRow(
                            Person.of(change.agent(), present ? later : earlier),
                            present,
                            judged.effect(),
                            judged.effect() == Effect.RECORDED
                                    ? new Badge(
                                            words.say(recorded.getOrDefault(change.key(), "effect-recorded")),
                                            Tone.PLAIN)
                                    : judged.effect().badge(words),
                            Seat.of(change.before(), earlier, words),
                            seatAfter(judged, later, words));
                })
                .toList();
    }

    public Pager pager(String href) {
        return page.pager(href(href, only));
    }

    /** None while there is nothing to choose between. */
    public List<Link> filters(String href, Words words) {
        List<Link> filters = new ArrayList<>(List.of(new Link(words.say("all"), href + "#changes", only == null)));
        for (Effect effect : Effect.values()) {
            if (count(effect) > 0 || effect == only) {
                String label = words.say("with-id", effect.badge(words).label(), count(effect));
                filters.add(new Link(label, href(href, effect) + "#changes", effect == only));
            }
        }
        return filters.size() > 2 || only != null ? filters : List.of();
    }

    /** The usual move after an amendment is told from the two rows alone, since unpacking a large market is slow. */
    private Effect effectOf(Change change) {
        if (recorded.containsKey(change.key())) {
            return Effect.RECORDED;
        }
        boolean movesUp = choicesCompare
                && change.kind() == Change.Kind.MOVE
                && !reapplied.contains(change.key())
                && requireNonNull(change.after()).choice()
                        < requireNonNull(change.before()).choice();
        return movesUp ? Effect.MOVES_UP : Effect.of(change, this::instance);
    }

    /** A place that was given on appeal is stored as held, but is new to its applicant. */
    private static Seat seatAfter(Judged judged, StoredProfiles later, Words words) {
        Placement after = judged.change().after();
        Seat seat = Seat.of(after, later, words);
        return judged.effect() == Effect.RECORDED && after != null && after.stays()
                ? new Seat(seat.place(), words.say("seat-confirmed"))
                : seat;
    }

    private static String href(String href, @Nullable Effect effect) {
        return Link.with(href, "effect", effect == null ? "" : effect.word());
    }

    private Instance instance() {
        if (known == null) {
            known = lists.get();
        }
        return known;
    }
}
