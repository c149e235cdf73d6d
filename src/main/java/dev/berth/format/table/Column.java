package dev.berth.format.table;

import org.jspecify.annotations.Nullable;

/**
 * A column whose header is understood.
 *
 * @param index from 0
 * @param number which choice a {@link Role#CHOICE} holds; else how surely the header means its role, the higher the more
 */
record Column(int index, String header, Role role, int number) {
    /** What a header can mean. */
    enum Role {
        /** The id of the table's own rows, whichever side they are. */
        ID("id"),
        AGENT("agent"),
        HOSPITAL("hospital"),
        /** The corner of a matrix, which names the rows and then the columns. */
        CORNER("agent"),
        SIZE("size"),
        CAPACITY("capacity"),
        PREFERENCES("preferences"),
        CHOICE("choice"),
        RANK("rank"),
        PRIORITY("priority"),
        SCORE("score"),
        SEED("seed"),
        IGNORE("ignore");

        private final String word;

        Role(String word) {
            this.word = word;
        }

        /** The role's name in flags and messages. */
        String word() {
            return word;
        }

        /** Null unless its numbers are an order. */
        @Nullable
        Direction better() {
            return this == SCORE ? Direction.HIGHER : this == RANK || this == PRIORITY ? Direction.LOWER : null;
        }
    }

    /** The column as a spreadsheet names it: A to Z, then AA. */
    static String letters(int index) {
        StringBuilder letters = new StringBuilder();
        for (int rest = index; rest >= 0; rest = rest / 26 - 1) {
            letters.insert(0, (char) ('A' + rest % 26));
        }
        return letters.toString();
    }
}
