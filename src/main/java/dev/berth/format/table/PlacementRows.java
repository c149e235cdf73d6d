package dev.berth.format.table;

import dev.berth.market.HospitalLoad;
import dev.berth.market.Placement;
import dev.berth.market.Ties;
import dev.berth.market.profile.ProfileSource;
import dev.berth.market.rules.LimitId;
import dev.berth.market.rules.LimitLoad;
import dev.berth.market.text.NaturalOrder;
import dev.berth.verify.WaitingLists;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Streams a matching out as tables, with a row for every agent. Each method leaves its stream open. */
public final class PlacementRows {
    /** The columns that every result starts with. */
    public static final List<String> HEADER = List.of("agent", "hospital", "choice", "size", "seed");

    static final String TIES = "ties";
    static final String TITLE = "placements";

    /** A row of the summary. Its value is text or a number. */
    public record Item(String label, Object value) {}

    /**
     * What the rows say besides the placements. The seed and the ties travel with them, since verifying or explaining
     * the rows needs both.
     *
     * @param withRules whether the market has rules, so that an agent may stay at a place that it held
     */
    public record RunColumns(String seed, Ties ties, boolean withRules) {}

    private final Iterable<Placement> placements;
    private final RunColumns run;
    private final ProfileColumns ofAgents;
    private final ProfileColumns ofHospitals;

    public PlacementRows(Iterable<Placement> placements, ProfileSource profiles, RunColumns run) {
        this.placements = placements;
        this.ofAgents = ProfileColumns.ofAgents(profiles);
        this.ofHospitals = ProfileColumns.ofHospitals(profiles);
        this.run = run;
    }

    public void writeCsv(OutputStream out, boolean forExcel) throws IOException {
        DelimitedWriter csv = new DelimitedWriter(out, forExcel);
        csv.start(TITLE, header());
        for (Placement placement : placements) {
            write(placement, csv);
        }
        csv.flush();
    }

    /**
     * Writes the sheets of placements, hospital loads, the loads of limits if any, the summary and the waiting lists. Rows that
     * one sheet cannot hold go on in the next.
     */
    public void writeWorkbook(
            Iterable<HospitalLoad> loads,
            Iterable<LimitLoad> limits,
            Iterable<WaitingLists.Waiting> waiting,
            List<Item> summary,
            OutputStream out)
            throws IOException {
        WorkbookWriter file = new WorkbookWriter(out);
        TableWriter workbook = new ContinuedSheets(file);
        workbook.start(TITLE, header());
        for (Placement placement : placements) {
            write(placement, workbook);
        }
        workbook.start("hospital loads", ofHospitals.after(List.of("hospital", "capacity", "load", "empty seats")));
        for (HospitalLoad load : NaturalOrder.sorted(loads, HospitalLoad::hospital)) {
            Object[] row = {load.hospital(), load.capacity(), load.load(), Math.max(0, load.capacity() - load.load())};
            workbook.row(ofHospitals.after(row, load.hospital()));
        }
        writeLimits(limits, workbook);
        workbook.start("summary", List.of("item", "value"));
        for (Item item : summary) {
            workbook.row(item.label(), item.value());
        }
        writeWaitingLists(waiting, workbook);
        file.finish();
    }

    private void writeWaitingLists(Iterable<WaitingLists.Waiting> lists, TableWriter workbook) throws IOException {
        workbook.start(
                "waiting lists", ofHospitals.after(ofAgents.after(List.of("hospital", "position", "agent", "size"))));
        for (WaitingLists.Waiting waiting : lists) {
            Object[] row = {waiting.hospital(), waiting.position(), waiting.agent(), waiting.size()};
            workbook.row(ofHospitals.after(ofAgents.after(row, waiting.agent()), waiting.hospital()));
        }
    }

    private static void writeLimits(Iterable<LimitLoad> limits, TableWriter workbook) throws IOException {
        if (limits.iterator().hasNext()) {
            workbook.start("limit loads", List.of("limit", "id", "kind", "capacity", "load", "empty seats"));
        }
        for (LimitLoad load : limits) {
            LimitId limit = load.limit();
            long empty = Math.max(0, load.capacity() - load.load());
            workbook.row(limit.type().word(), limit.id(), limit.kind(), load.capacity(), load.load(), empty);
        }
    }

    /** Each column after the first five is there only if the market or the options call for it. */
    private List<String> header() {
        List<String> header = new ArrayList<>(HEADER);
        if (run.withRules()) {
            header.add("stays");
        }
        if (run.ties() != Ties.LOTTERY) {
            header.add(TIES);
        }
        return ofHospitals.after(ofAgents.after(header));
    }

    private void write(Placement placement, TableWriter table) throws IOException {
        Integer choice = placement.hospital() == null ? null : placement.choice();
        List<@Nullable Object> cells = new ArrayList<>(HEADER.size() + 2);
        Collections.addAll(cells, placement.agent(), placement.hospital(), choice, placement.size(), run.seed());
        if (run.withRules()) {
            cells.add(placement.stays() ? "yes" : "no");
        }
        if (run.ties() != Ties.LOTTERY) {
            cells.add(run.ties().word());
        }
        table.row(ofHospitals.after(ofAgents.after(cells.toArray(), placement.agent()), placement.hospital()));
    }
}
