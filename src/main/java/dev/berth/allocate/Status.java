package dev.berth.allocate;

/** Whether a result has a matching, and if not, why. */
public enum Status {
    /** It has a verified matching with the stability asked for. */
    SOLVED("solved"),
    /** It is proved that no matching has the stability asked for. */
    IMPOSSIBLE("impossible"),
    /** The search ended with neither a matching nor that proof. */
    UNDECIDED("undecided");

    private final String word;

    Status(String word) {
        this.word = word;
    }

    /** The status's name in results. */
    public String word() {
        return word;
    }
}
