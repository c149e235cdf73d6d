package dev.berth.market;

/** The two sides of a market. */
public enum Side {
    AGENT("agent", "an agent", "size"),
    HOSPITAL("hospital", "a hospital", "capacity");

    private final String noun;
    private final String withArticle;
    private final String amount;

    Side(String noun, String withArticle, String amount) {
        this.noun = noun;
        this.withArticle = withArticle;
        this.amount = amount;
    }

    public Side other() {
        return this == AGENT ? HOSPITAL : AGENT;
    }

    public String noun() {
        return noun;
    }

    public String withArticle() {
        return withArticle;
    }

    /** The name of the number that each member of this side has. */
    public String amount() {
        return amount;
    }
}
