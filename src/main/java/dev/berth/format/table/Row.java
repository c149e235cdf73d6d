package dev.berth.format.table;

import org.jspecify.annotations.Nullable;

/**
 * One row of a file or sheet.
 *
 * @param number from 1, as a spreadsheet shows it
 * @param kinds null if every cell is {@link Kind#TEXT}
 */
record Row(int number, String[] cells, Kind @Nullable [] kinds) {
    /** How far a cell's text can be taken at its word. */
    enum Kind {
        /** Typed or exported, so with any spaces and any decimal mark. */
        TEXT,
        /** Written by Berth, and meant exactly. */
        LITERAL,
        /** Stored as a number, so its point is a decimal point. */
        NUMBER,
        DATE,
        ERROR,
        /** A formula that was saved without its value. */
        UNCOMPUTED
    }

    /** The cell without the spaces around it; empty past the row's end. */
    String text(int column) {
        return column < cells.length ? CellText.strip(cells[column]) : "";
    }

    Kind kind(int column) {
        return kinds == null || column >= kinds.length ? Kind.TEXT : kinds[column];
    }

    boolean isBlank(int column) {
        return kind(column) == Kind.LITERAL
                ? cells[column].isEmpty()
                : text(column).isEmpty();
    }

    boolean isBlank() {
        for (int column = 0; column < cells.length; column++) {
            if (!isBlank(column)) {
                return false;
            }
        }
        return true;
    }

    /** The count of cells that are not blank. */
    int filled() {
        int filled = 0;
        for (int column = 0; column < cells.length; column++) {
            filled += isBlank(column) ? 0 : 1;
        }
        return filled;
    }
}
