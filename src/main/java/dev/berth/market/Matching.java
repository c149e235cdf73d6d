package dev.berth.market;

/** For each agent of a market, the pair that places it. Immutable. Only the verifier says whether it is feasible. */
public final class Matching {
    /** Stands for the pair or the hospital of an agent that has none. */
    public static final int UNPLACED = -1;

    private final Market market;
    private final int[] pairs;

    public Matching(Market market, int[] pairOfAgent) {
        if (pairOfAgent.length != market.agentCount()) {
            throw new IllegalArgumentException(pairOfAgent.length + " pairs for " + market.agentCount() + " agents");
        }
        this.market = market;
        this.pairs = pairOfAgent.clone();
    }

    public Market market() {
        return market;
    }

    public int pairOf(int agent) {
        return pairs[agent];
    }

    public int hospitalOf(int agent) {
        return pairs[agent] == UNPLACED ? UNPLACED : market.hospitalOf(pairs[agent]);
    }
}
