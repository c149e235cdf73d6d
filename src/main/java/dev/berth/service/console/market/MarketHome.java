package dev.berth.service.console.market;

import dev.berth.market.HospitalLoad;
import dev.berth.market.text.NaturalOrder;
import dev.berth.service.console.version.PlaceRow;
import dev.berth.service.console.version.SeatTable;
import dev.berth.service.console.view.Fact;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Link;
import dev.berth.service.console.view.Overview;
import dev.berth.service.console.view.Pager;
import dev.berth.service.console.view.Total;
import dev.berth.service.console.words.Words;
import dev.berth.service.store.StoredProfiles;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a market's home shows.
 *
 * @param pending the versions that await a decision or are being worked out
 * @param history one page of all its versions, newest first
 */
public record MarketHome(
        String id,
        String title,
        @Nullable Current inForce,
        List<Heading> pending,
        List<HistoryEntry> history,
        Pager pager) {
    private static final int MOST_PLACES = 8;

    /** A version in the history, and what it did. */
    public record HistoryEntry(Heading heading, String what) {}

    /**
     * The published version.
     *
     * @param freest the places with the most free seats
     */
    public record Current(
            Heading heading,
            List<Total> totals,
            String free,
            List<Fact> freeByKind,
            List<PlaceRow> freest,
            boolean sharedLimits) {
        static Current of(Heading heading, SeatTable seats, StoredProfiles profiles) {
            Words words = heading.words();
            Map<String, Long> byKind = new TreeMap<>(NaturalOrder::compare);
            seats.kinds().all().forEach(kind -> byKind.put(kind, 0L));
            seats.places()
                    .forEach(place ->
                            seats.freeByKind(place).forEach((kind, free) -> byKind.merge(kind, free, Long::sum)));
            Map<HospitalLoad, Long> free = new LinkedHashMap<>();
            seats.places().forEach(place -> free.put(place, seats.free(place)));
            free.values().removeIf(count -> count == 0);
            List<HospitalLoad> freest = free.entrySet().stream()
                    .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                    .limit(MOST_PLACES)
                    .map(Map.Entry::getKey)
                    .toList();
            long inAll = free.values().stream().mapToLong(Long::longValue).sum();
            long extra = seats.extraSeats();
            return new Current(
                    heading,
                    new Overview(heading.allocation(), words).totals(seats.ownSeats(), extra),
                    words.sentences(
                            inAll == 0
                                    ? words.say("home-full")
                                    : words.say("home-free", inAll, words.say("home-places", free.size())),
                            extra == 0 ? "" : words.say("home-extra", extra)),
                    byKind.entrySet().stream()
                            .map(kind -> new Fact(seats.kinds().label(kind.getKey()), words.number(kind.getValue())))
                            .toList(),
                    PlaceRow.of(freest, seats, profiles, heading),
                    seats.hasSharedLimits());
        }
    }

    public String href() {
        return Link.toMarket(id);
    }

    public String uploadHref() {
        return Link.with("/new", "market", id);
    }

    /** Changes when a version that is being worked out is done, which makes the page load anew. */
    public String working() {
        return pending.stream().filter(Heading::unfinished).map(Heading::id).collect(Collectors.joining(" "));
    }
}
