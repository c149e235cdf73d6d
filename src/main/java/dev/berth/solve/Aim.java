package dev.berth.solve;

/** What a search must prove before it may stop. */
public enum Aim {
    /** That a matching with the stability asked for exists, or that none does. */
    ANY,
    /** That no such matching is larger. */
    LARGEST,
    /** That none has fewer blocking pairs and, if there is a stable one, that no stable one is larger. */
    FAIREST
}
