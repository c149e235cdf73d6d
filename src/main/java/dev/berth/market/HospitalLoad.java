package dev.berth.market;

import java.util.ArrayList;
import java.util.List;

/** How many of a hospital's seats a matching fills. */
public record HospitalLoad(String hospital, int capacity, long load) {
    /** One for each hospital, in the order of their ids. */
    public static List<HospitalLoad> of(Matching matching) {
        Market market = matching.market();
        long[] loads = new long[market.hospitalCount()];
        for (int agent = 0; agent < market.agentCount(); agent++) {
            if (matching.pairOf(agent) != Matching.UNPLACED) {
                loads[matching.hospitalOf(agent)] += market.size(agent);
            }
        }
        List<HospitalLoad> rows = new ArrayList<>(loads.length);
        for (int hospital = 0; hospital < loads.length; hospital++) {
            rows.add(new HospitalLoad(market.hospitals().id(hospital), market.capacity(hospital), loads[hospital]));
        }
        return rows;
    }
}
