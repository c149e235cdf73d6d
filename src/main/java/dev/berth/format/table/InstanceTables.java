package dev.berth.format.table;

import dev.berth.market.Instance;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Lists;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes an instance in the long layout, with its ties, its master list and the entries that only one side lists. */
public final class InstanceTables {
    public static final List<String> TITLES = List.of("agents", "hospitals", "applications");

    private final Instance instance;
    private final boolean hasMasterList;

    /** Refuses a market that would leave a table without rows, which could not be told from a failed export. */
    public InstanceTables(Instance instance) {
        if (instance.agentLists().entryCount() + instance.hospitalLists().entryCount() == 0) {
            throw new InvalidInputException(
                    "cannot-convert", "This market has no applications, so it makes no tables. Write JSON.", "");
        }
        this.instance = instance;
        this.hasMasterList = instance.masterList().isGiven(0);
    }

    /** Writes the table with one of the {@link #TITLES}. */
    public void writeCsv(String title, OutputStream out) throws IOException {
        DelimitedWriter csv = new DelimitedWriter(out);
        write(title, csv);
        csv.flush();
    }

    public void writeWorkbook(OutputStream out) throws IOException {
        WorkbookWriter workbook = new WorkbookWriter(out);
        for (String title : TITLES) {
            write(title, workbook);
        }
        workbook.finish();
    }

    private void write(String title, TableWriter table) throws IOException {
        switch (title) {
            case "agents" -> writeAgents(table);
            case "hospitals" -> writeHospitals(table);
            default -> writeApplications(table);
        }
    }

    private void writeAgents(TableWriter table) throws IOException {
        int[] priorities = new int[instance.agents().count()];
        instance.masterList().forEachPosition(0, (agent, position) -> {
            priorities[agent] = priorities[agent] == 0 ? position : priorities[agent];
        });
        table.start("agents", hasMasterList ? List.of("id", "size", "priority") : List.of("id", "size"));
        for (int agent = 0; agent < priorities.length; agent++) {
            if (hasMasterList) {
                table.row(instance.agents().id(agent), instance.size(agent), order(priorities[agent]));
            } else {
                table.row(instance.agents().id(agent), instance.size(agent));
            }
        }
    }

    private void writeHospitals(TableWriter table) throws IOException {
        table.start("hospitals", List.of("id", "capacity"));
        for (int hospital = 0; hospital < instance.hospitals().count(); hospital++) {
            table.row(instance.hospitals().id(hospital), instance.capacity(hospital));
        }
    }

    private void writeApplications(TableWriter table) throws IOException {
        Lists choices = instance.agentLists();
        Listings listings = new Listings(instance);
        boolean anyList = IntStream.range(0, instance.hospitals().count()).anyMatch(instance.hospitalLists()::isGiven);
        int[] priorityAt = new int[instance.hospitals().count()];
        int[] lastApplicant = new int[priorityAt.length];
        Arrays.fill(lastApplicant, -1);
        table.start("applications", List.of("agent", "hospital", "rank", "priority"));
        for (int agent = 0; agent < instance.agents().count(); agent++) {
            String id = instance.agents().id(agent);
            for (int i = listings.starts[agent + 1] - 1; i >= listings.starts[agent]; i--) {
                priorityAt[listings.hospitals[i]] = listings.positions[i];
            }
            int rank = 0;
            for (int entry = choices.start(agent); entry < choices.end(agent); entry++) {
                int hospital = choices.target(entry);
                rank += choices.isTiedWithPrevious(entry) ? 0 : 1;
                lastApplicant[hospital] = agent;
                table.row(
                        id, instance.hospitals().id(hospital), rank, priority(hospital, priorityAt[hospital], anyList));
            }
            for (int i = listings.starts[agent]; i < listings.starts[agent + 1]; i++) {
                int hospital = listings.hospitals[i];
                if (lastApplicant[hospital] != agent && priorityAt[hospital] > 0) {
                    table.row(id, instance.hospitals().id(hospital), Numbers.NONE, priorityAt[hospital]);
                }
                priorityAt[hospital] = 0;
            }
        }
    }

    /** A hospital without a list leaves its cells blank where that says so, and else ties its applicants. */
    private @Nullable Object priority(int hospital, int position, boolean anyList) {
        if (instance.hospitalLists().isGiven(hospital)) {
            return order(position);
        }
        return hasMasterList || !anyList ? null : 1;
    }

    private static Object order(int position) {
        return position == 0 ? Numbers.NONE : position;
    }

    /** For each agent, the hospitals that list it and its position there. */
    private static final class Listings {
        final int[] starts;
        final int[] hospitals;
        final int[] positions;

        Listings(Instance instance) {
            Lists lists = instance.hospitalLists();
            starts = new int[instance.agents().count() + 1];
            hospitals = new int[lists.entryCount()];
            positions = new int[lists.entryCount()];
            for (int entry = 0; entry < lists.entryCount(); entry++) {
                starts[lists.target(entry) + 1]++;
            }
            Arrays.parallelPrefix(starts, Integer::sum);
            int[] next = starts.clone();
            for (int hospital = 0; hospital < instance.hospitals().count(); hospital++) {
                int owner = hospital;
                lists.forEachPosition(owner, (agent, position) -> {
                    hospitals[next[agent]] = owner;
                    positions[next[agent]++] = position;
                });
            }
        }
    }
}
