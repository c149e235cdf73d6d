package dev.berth.service.audit;

import dev.berth.allocate.Options;
import dev.berth.market.HospitalLoad;
import dev.berth.market.Instance;
import dev.berth.market.Matching;
import dev.berth.market.Placement;
import dev.berth.market.rules.LimitLoad;
import dev.berth.service.store.Placements;
import dev.berth.verify.Verifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The loads that follow from an instance and its placements. No hash covers the stored loads, so they must equal these. */
final class ExpectedLoads {
    private final Instance instance;
    private final int[] hospitalOfAgent;
    private final long[] seatsTaken;

    /** The instance needs its agents only if it is judged by options and claims. */
    ExpectedLoads(Instance instance) {
        this.instance = instance;
        this.hospitalOfAgent = new int[instance.agents().count()];
        this.seatsTaken = new long[instance.hospitals().count()];
        Arrays.fill(hospitalOfAgent, Matching.UNPLACED);
    }

    /** Returns false if the instance has no such hospital. */
    boolean add(int agent, Placement placement) {
        if (placement.hospital() == null) {
            return true;
        }
        int hospital = instance.hospitals().indexOf(placement.hospital());
        if (hospital < 0) {
            return false;
        }
        if (agent < hospitalOfAgent.length) {
            hospitalOfAgent[agent] = hospital;
        }
        seatsTaken[hospital] += placement.size();
        return true;
    }

    /** As they are stored. */
    List<HospitalLoad> ofHospitals() {
        return IntStream.range(0, seatsTaken.length)
                .mapToObj(hospital -> new HospitalLoad(
                        instance.hospitals().id(hospital),
                        instance.capacity(hospital),
                        Placements.storedLoad(seatsTaken[hospital])))
                .toList();
    }

    List<LimitLoad> ofLimits(Options options) {
        return instance.isJudgedByOptions(options.stability())
                ? Verifier.checkOptions(options.draw(instance), hospitalOfAgent).limitLoads()
                : List.of();
    }
}
