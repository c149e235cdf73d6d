package dev.berth.service.console.view;

import dev.berth.service.store.State;

/** A state in plain words, and the tone in which it is shown. */
public record Badge(String label, Tone tone) {
    public static Badge of(State state) {
        return switch (state) {
            case QUEUED -> new Badge("Queued", Tone.BUSY);
            case SOLVING -> new Badge("Solving", Tone.BUSY);
            case HELD -> new Badge("Awaiting approval", Tone.WAIT);
            case PUBLISHED -> new Badge("Published", Tone.GOOD);
            case SUPERSEDED -> new Badge("Superseded", Tone.PLAIN);
            case UNSOLVED -> new Badge("Unsolved", Tone.BAD);
            case FAILED -> new Badge("Failed", Tone.BAD);
            case CANCELLED -> new Badge("Cancelled", Tone.PLAIN);
            case DECLINED -> new Badge("Declined", Tone.PLAIN);
            case REJECTED -> new Badge("Rejected", Tone.BAD);
        };
    }
}
