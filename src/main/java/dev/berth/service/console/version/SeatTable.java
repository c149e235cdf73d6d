package dev.berth.service.console.version;

import static java.util.Objects.requireNonNull;

import dev.berth.market.HospitalLoad;
import dev.berth.market.rules.LimitId;
import dev.berth.market.rules.LimitLoad;
import dev.berth.market.text.NaturalOrder;
import dev.berth.service.console.view.Kinds;
import dev.berth.service.console.words.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The seats of every place in one version, and how many are filled: in all, by kind and under shared limits. */
public final class SeatTable {
    private final List<HospitalLoad> places;
    private final Map<LimitId, LimitLoad> limits = new HashMap<>();
    private final Map<String, List<LimitLoad>> kindsOfPlace = new HashMap<>();
    private final Kinds kinds;

    /** @param limitLoads empty for a market without rules */
    SeatTable(List<HospitalLoad> loads, List<LimitLoad> limitLoads, Words words) {
        this.places = loads.stream()
                .sorted(Comparator.comparing(HospitalLoad::hospital, NaturalOrder::compare))
                .toList();
        List<String> named = new ArrayList<>();
        for (LimitLoad load : limitLoads) {
            limits.put(load.limit(), load);
            if (load.limit().kind() != null) {
                named.add(load.limit().kind());
                kindsOfPlace
                        .computeIfAbsent(load.limit().id(), place -> new ArrayList<>())
                        .add(load);
            }
        }
        if (limitLoads.isEmpty()) {
            for (HospitalLoad place : loads) {
                LimitId limit = LimitId.capacity(place.hospital());
                limits.put(limit, new LimitLoad(limit, place.capacity(), place.load()));
            }
        }
        this.kinds = new Kinds(named, words);
    }

    /** In the natural order of their ids. */
    public List<HospitalLoad> places() {
        return places;
    }

    public Kinds kinds() {
        return kinds;
    }

    public boolean hasSharedLimits() {
        return limits.keySet().stream().anyMatch(limit -> limit.type() == LimitId.Type.QUOTA);
    }

    /** The seats that the places have. */
    public long ownSeats() {
        return places.stream().mapToLong(HospitalLoad::capacity).sum();
    }

    /** The seats that are filled beyond those. */
    public long extraSeats() {
        return places.stream().mapToLong(this::over).sum();
    }

    /** Null for a limit that the market does not have. */
    public @Nullable LimitLoad load(LimitId limit) {
        return limits.get(limit);
    }

    /** A limit that the market does not have has no seats. */
    public long free(LimitId limit) {
        LimitLoad load = limits.get(limit);
        return load == null ? 0 : Math.max(0, load.capacity() - load.load());
    }

    /** The free seats of a place that counts by kind are those of its kinds, as far as its total allows. */
    public long free(HospitalLoad place) {
        long inAll = Math.max(0, place.capacity() - place.load());
        if (!kindsOfPlace.containsKey(place.hospital())) {
            return inAll;
        }
        long byKind =
                freeByKind(place).values().stream().mapToLong(Long::longValue).sum();
        return limits.containsKey(LimitId.capacity(place.hospital())) ? Math.min(inAll, byKind) : byKind;
    }

    /** The seats that are filled beyond a limit, as after an appeal or a cut. */
    public long over(LimitId limit) {
        LimitLoad load = limits.get(limit);
        return load == null ? 0 : Math.max(0, load.load() - load.capacity());
    }

    /** The same for a place. A free seat of one kind does not make up for an extra one of another. */
    public long over(HospitalLoad place) {
        return Math.max(
                over(LimitId.capacity(place.hospital())),
                overByKind(place).values().stream().mapToLong(Long::longValue).sum());
    }

    /** Has only the kinds that are filled beyond their seats. */
    public Map<String, Long> overByKind(HospitalLoad place) {
        Map<String, Long> over = new TreeMap<>(NaturalOrder::compare);
        for (LimitLoad load : kindsOfPlace.getOrDefault(place.hospital(), List.of())) {
            if (load.load() > load.capacity()) {
                over.put(requireNonNull(load.limit().kind()), load.load() - load.capacity());
            }
        }
        return over;
    }

    /** Has only the kinds with a free seat. */
    public Map<String, Long> freeByKind(HospitalLoad place) {
        LimitId total = LimitId.capacity(place.hospital());
        long most = limits.containsKey(total) ? free(total) : Long.MAX_VALUE;
        Map<String, Long> free = new TreeMap<>(NaturalOrder::compare);
        for (LimitLoad load : kindsOfPlace.getOrDefault(place.hospital(), List.of())) {
            if (most > 0 && load.load() < load.capacity()) {
                free.put(requireNonNull(load.limit().kind()), Math.min(most, load.capacity() - load.load()));
            }
        }
        return free;
    }
}
