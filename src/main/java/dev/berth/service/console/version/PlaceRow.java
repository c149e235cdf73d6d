package dev.berth.service.console.version;

import dev.berth.market.HospitalLoad;
import dev.berth.service.console.view.Chart;
import dev.berth.service.console.view.Charts;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.words.Words;
import dev.berth.service.store.StoredProfiles;
import java.util.List;
import java.util.Map;

/**
 * A place in a list.
 *
 * @param filled those of its seats that are filled
 * @param extra such as "+ 1 extra", for those who are admitted beyond the seats; else empty
 * @param freeByKind such as "Age 0 (2)", for each kind that has a free seat
 * @param extraByKind the same for each kind that is filled beyond its seats
 */
public record PlaceRow(
        String href,
        Chart.Bar bar,
        String seats,
        String filled,
        String extra,
        String free,
        List<String> freeByKind,
        List<String> extraByKind) {
    public static List<PlaceRow> of(
            List<HospitalLoad> places, SeatTable table, StoredProfiles profiles, Heading heading) {
        profiles.preloadHospitals(places.stream().map(HospitalLoad::hospital).toList());
        return places.stream()
                .map(place -> of(place, profiles.hospitalLabel(place.hospital()), table, heading))
                .toList();
    }

    private static PlaceRow of(HospitalLoad place, String label, SeatTable table, Heading heading) {
        Words words = heading.words();
        long extra = table.over(place);
        return new PlaceRow(
                heading.placeHref(place.hospital()),
                new Charts(words).loadBar(label, place.capacity(), place.load() - extra),
                words.number(place.capacity()),
                words.number(place.load() - extra),
                extra == 0 ? "" : words.say("seats-extra", extra),
                words.number(table.free(place)),
                byKind(table.freeByKind(place), table, words),
                byKind(table.overByKind(place), table, words));
    }

    private static List<String> byKind(Map<String, Long> counts, SeatTable table, Words words) {
        return counts.entrySet().stream()
                .map(count -> words.say("with-id", table.kinds().label(count.getKey()), count.getValue()))
                .toList();
    }
}
