package dev.berth.verify;

import java.util.List;

/**
 * An exchange that breaks a notion: the incoming agents envy the hospital and fit once the displaced ones leave. Both
 * lists are in the hospital's order, best first.
 */
public record Witness(String hospital, List<String> incoming, List<String> displaced) {
    public Witness {
        incoming = List.copyOf(incoming);
        displaced = List.copyOf(displaced);
    }
}
