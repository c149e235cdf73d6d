package dev.berth.solve;

/** Unwinds a search whose time is up or that was asked to stop. Each search keeps its best matching intact. */
public final class CutShort extends RuntimeException {
    private static final long serialVersionUID = 1;

    CutShort() {
        super(null, null, false, false);
    }
}
