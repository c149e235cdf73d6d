package dev.berth.service.console.version;

import dev.berth.market.HospitalLoad;
import dev.berth.market.Instance;
import dev.berth.market.Lists;
import dev.berth.market.MatchingView;
import dev.berth.market.Placement;
import dev.berth.market.rules.Families;
import dev.berth.service.console.view.Heading;
import dev.berth.service.console.view.Kinds;
import dev.berth.service.console.view.Option;
import dev.berth.service.console.view.Person;
import dev.berth.service.console.view.Seat;
import dev.berth.service.console.words.Words;
import dev.berth.service.store.StoredProfiles;
import dev.berth.verify.Explainer;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A version with its market in memory. Applicants and places go by their numbers in it. Use one for each page. */
public final class OpenVersion {
    private final Heading heading;
    private final Instance instance;
    private final MatchingView matching;
    private final Supplier<Explainer> explainerSource;
    private final StoredProfiles profiles;
    private final SeatTable seats;
    private final Kinds kinds;
    private @Nullable Explainer explainer;

    /** @param explainerSource asked only by a page that gives reasons or waiting lists, since it reads the whole market */
    OpenVersion(
            Heading heading,
            Instance instance,
            MatchingView matching,
            Supplier<Explainer> explainerSource,
            StoredProfiles profiles,
            SeatTable seats) {
        this.heading = heading;
        this.instance = instance;
        this.matching = matching;
        this.explainerSource = explainerSource;
        this.profiles = profiles;
        this.seats = seats;
        this.kinds = Kinds.of(instance, heading.words());
    }

    public Heading heading() {
        return heading;
    }

    public Instance instance() {
        return instance;
    }

    public MatchingView matching() {
        return matching;
    }

    public Explainer explainer() {
        if (explainer == null) {
            explainer = explainerSource.get();
        }
        return explainer;
    }

    public StoredProfiles profiles() {
        return profiles;
    }

    public SeatTable seats() {
        return seats;
    }

    public Words words() {
        return heading.words();
    }

    public Kinds kinds() {
        return kinds;
    }

    public Placement placement(int agent) {
        return Placement.of(matching).get(agent);
    }

    /** After an amendment nearly everyone holds their place, so this names the choice wherever the place is one. */
    public Seat seat(int agent) {
        Placement placement = placement(agent);
        boolean chosen = placement.stays() && position(instance, agent, matching.hospitalOf(agent)) > 0;
        Seat seat = Seat.of(
                chosen
                        ? new Placement(placement.agent(), placement.size(), placement.hospital(), placement.choice())
                        : placement,
                profiles,
                words());
        if (!instance.rules().holdings().isPinned(agent)) {
            return seat;
        }
        String confirmed = words().say("seat-confirmed");
        return new Seat(seat.place(), chosen ? words().list(List.of(seat.detail(), confirmed)) : confirmed);
    }

    /** Whether every limit of a place has the free seats that an applicant needs. */
    public boolean hasRoom(int agent, int hospital) {
        return new FreeSeats(this).fits(agent, hospital);
    }

    public Person person(int agent) {
        return Person.of(instance().agents().id(agent), profiles);
    }

    public String placeLabel(int hospital) {
        return profiles.hospitalLabel(instance().hospitals().id(hospital));
    }

    /** Reads the names of these applicants in one query. */
    public void preload(List<Integer> agents) {
        profiles.preload(agents.stream().map(instance().agents()::id).toList());
    }

    /** Every place, to choose from. */
    public List<Option> placeOptions() {
        List<String> ids = seats.places().stream().map(HospitalLoad::hospital).toList();
        profiles.preloadHospitals(ids);
        return ids.stream()
                .map(id -> new Option(
                        id,
                        profiles.hospitalLabel(id).equals(id)
                                ? id
                                : words().say("with-id", profiles.hospitalLabel(id), id),
                        false))
                .toList();
    }

    /** The applicant of an address that {@link Heading#applicantHref} gave. */
    public OptionalInt agentAt(String number) {
        return number.matches("[0-9]{1,9}")
                        && Integer.parseInt(number) < instance().agents().count()
                ? OptionalInt.of(Integer.parseInt(number))
                : OptionalInt.empty();
    }

    /** The position of a place in an applicant's own list, which a tie shares; 0 if it is not there. */
    public static int position(Instance instance, int agent, int hospital) {
        Lists lists = instance.agentLists();
        int position = 0;
        for (int entry = lists.start(agent); entry < lists.end(agent); entry++) {
            position += lists.isTiedWithPrevious(entry) ? 0 : 1;
            if (lists.target(entry) == hospital) {
                return position;
            }
        }
        return 0;
    }

    /** Whether the applicant's family ranks combinations, so that its choice is the position of one of those. */
    static boolean choosesByRows(Instance instance, int agent) {
        Families families = instance.rules().families();
        return families.of(agent) != Families.NONE
                && families.get(families.of(agent)).pattern() == null;
    }
}
