package dev.berth.fault;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** What the broker and the API have accepted, written down outside the service. */
final class Ledger {
    /** A good request, with the version that it must get and its placements as {@code agent size hospital choice}. */
    record Accepted(String market, int version, List<String> placements) {}

    final Map<String, Accepted> accepted = new ConcurrentHashMap<>();
    /** How many of those are amendments. */
    final AtomicInteger amendments = new AtomicInteger();

    /** The amendments that were accepted but cannot apply, with the versions that they use up and no placements. */
    final Map<String, Accepted> inapplicable = new ConcurrentHashMap<>();

    /** The value of each record that must appear as a dead letter. All differ. */
    final Queue<String> deadLetters = new ConcurrentLinkedQueue<>();
    /** The ids of the invalid requests among them. */
    final Queue<String> rejected = new ConcurrentLinkedQueue<>();
}
