package dev.berth.market.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.market.Lists;
import dev.berth.market.ids.IdBatch;
import dev.berth.market.ids.IdRun;
import dev.berth.market.ids.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The lists of one side while they are being read: {@link #add} each entry, then {@link #end} the list. */
public final class ListsBuilder {
    private static final int PENDING = -1;

    private final InstanceBuilder instance;
    private final Roster targets;
    /** The ids of the latest entries, whose handles are still {@link #PENDING}. */
    private final IdBatch batch = new IdBatch();

    private final int[] entryOfBatched = new int[IdBatch.MOST];
    private final IntList entries = new IntList();
    private final BitSet tied = new BitSet();
    private final IntList starts = new IntList();
    private final IntList owners = new IntList();
    private final BitSet ended = new BitSet();
    private long[] places = new long[16];

    ListsBuilder(InstanceBuilder instance, Roster targets) {
        this.targets = targets;
        this.instance = instance;
        starts.add(0);
    }

    /** Appends the handle of an id on the other side to the open list. */
    public void add(int handle, boolean tiedWithPrevious) {
        instance.countEntries(1);
        if (tiedWithPrevious && entries.size() > starts.get(owners.size())) {
            tied.set(entries.size());
        }
        entries.add(handle);
    }

    /** Appends the id in {@code utf8[from..to)}, which must be well-formed UTF-8. */
    public void add(byte[] utf8, int from, int to, boolean tiedWithPrevious) {
        if (batch.offer(utf8, from, to)) {
            addBatched(tiedWithPrevious);
        } else {
            add(targets.mention(new String(utf8, from, to - from, UTF_8)), tiedWithPrevious);
        }
    }

    /** Appends the id in {@code text[from..to)}. */
    public void add(char[] text, int from, int to, boolean tiedWithPrevious) {
        if (batch.offer(text, from, to)) {
            addBatched(tiedWithPrevious);
        } else {
            add(targets.mention(new String(text, from, to - from)), tiedWithPrevious);
        }
    }

    /** Appends the ids of a run, none of them tied. */
    public void addAll(IdRun run) {
        targets.mention(run);
        instance.countEntries(run.count());
        run.addHandlesTo(entries);
    }

    /**
     * Ends the open list. The reader must see to it that a row declares the owner and that it gets one list only.
     *
     * @param owner the handle of the list's owner; 0 for the master list; -1 if its row was refused
     * @param place what {@link Locator#entry} is given for this list
     */
    public void end(int owner, long place) {
        if (owners.size() == places.length) {
            places = Arrays.copyOf(places, 2 * places.length);
        }
        places[owners.size()] = place;
        owners.add(owner);
        starts.add(entries.size());
        if (owner >= 0) {
            ended.set(owner);
        }
    }

    public boolean has(int owner) {
        return ended.get(owner);
    }

    public boolean isEmpty() {
        return owners.size() == 0;
    }

    /** Gives each list that was read by handles, with its owner. */
    public void forEachList(ObjIntConsumer<int[]> visitor) {
        for (int list = 0; list < owners.size(); list++) {
            visitor.accept(
                    IntStream.range(starts.get(list), starts.get(list + 1))
                            .map(entries::get)
                            .toArray(),
                    owners.get(list));
        }
    }

    /** Gives an empty list to each member that has none. */
    public void endMissing(Roster members) {
        for (int owner = ended.nextClearBit(0); owner < members.count(); owner = ended.nextClearBit(owner)) {
            end(owner, 0);
        }
    }

    private void addBatched(boolean tiedWithPrevious) {
        entryOfBatched[batch.count() - 1] = entries.size();
        add(PENDING, tiedWithPrevious);
        if (batch.isFull()) {
            lookUpBatch();
        }
    }

    private void lookUpBatch() {
        targets.mention(batch);
        for (int i = 0; i < batch.count(); i++) {
            entries.set(entryOfBatched[i], batch.handle(i));
        }
        batch.clear();
    }

    /** Ends the reading, and reports each entry that no row declares. */
    void finish(Locator locator) {
        lookUpBatch();
        if (!targets.allDeclared()) {
            forEachEntry(owner -> true, locator, (owner, target, place) -> {
                if (!targets.isDeclared(target)) {
                    targets.refuseUnknown(target, place.get());
                }
            });
        }
    }

    /** Takes the handles of a list's owner and of one of its entries, and where that entry stands. */
    interface EntryVisitor {
        void visit(int owner, int target, Supplier<String> place);
    }

    /** Visits the lists of the chosen owners. An owner is -1 if its row was refused. */
    void forEachEntry(IntPredicate chosen, Locator locator, EntryVisitor visitor) {
        for (int list = 0; list < owners.size(); list++) {
            if (!chosen.test(owners.get(list))) {
                continue;
            }
            long place = places[list];
            int position = -1;
            int member = 0;
            for (int entry = starts.get(list); entry < starts.get(list + 1); entry++) {
                position += tied.get(entry) ? 0 : 1;
                member = tied.get(entry) ? member + 1 : 0;
                int entriesBefore = entry - starts.get(list);
                int positionsBefore = position;
                int inTie = member > 0 || tied.get(entry + 1) ? member : -1;
                visitor.visit(
                        owners.get(list),
                        entries.get(entry),
                        () -> locator.entry(place, entriesBefore, positionsBefore, inTie));
            }
        }
    }

    Lists build(int[] indexOfOwner, int[] indexOfTarget) {
        int[] sortedStarts = new int[indexOfOwner.length + 1];
        BitSet given = new BitSet();
        for (int list = 0; list < owners.size(); list++) {
            int owner = indexOfOwner[owners.get(list)];
            if (given.get(owner)) {
                throw new IllegalStateException("A reader gave one owner two lists");
            }
            given.set(owner);
            sortedStarts[owner + 1] = starts.get(list + 1) - starts.get(list);
        }
        for (int owner = 0; owner < indexOfOwner.length; owner++) {
            sortedStarts[owner + 1] += sortedStarts[owner];
        }
        int[] sortedEntries = new int[entries.size()];
        BitSet sortedTied = new BitSet();
        for (int list = 0; list < owners.size(); list++) {
            entries.copyTo(
                    starts.get(list),
                    starts.get(list + 1),
                    sortedEntries,
                    sortedStarts[indexOfOwner[owners.get(list)]]);
        }
        renumber(sortedEntries, indexOfTarget);
        for (int list = 0, entry = tied.nextSetBit(0); entry >= 0; entry = tied.nextSetBit(entry + 1)) {
            while (starts.get(list + 1) <= entry) {
                list++;
            }
            sortedTied.set(sortedStarts[indexOfOwner[owners.get(list)]] + entry - starts.get(list));
        }
        for (int second = sortedTied.nextSetBit(0); second >= 0; ) {
            int end = sortedTied.nextClearBit(second);
            Arrays.sort(sortedEntries, second - 1, end);
            second = sortedTied.nextSetBit(end);
        }
        return new Lists(sortedStarts, sortedEntries, sortedTied, given);
    }

    private static void renumber(int[] handles, int[] indexOfHandle) {
        for (int at = 0; at < handles.length; at++) {
            handles[at] = indexOfHandle[handles[at]];
        }
    }
}
