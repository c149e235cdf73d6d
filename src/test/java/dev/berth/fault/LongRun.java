package dev.berth.fault;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.berth.embedded.InstalledPostgres;
import dev.berth.embedded.ServiceProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The long fault run, on three replicas. It ends with an error if any request was lost or decided twice. */
@Command(name = "src/test/run fault.LongRun", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class LongRun implements Callable<Integer> {
    @Option(names = "--faults", description = "How many faults to inject.")
    int faults = 104;

    @Option(
            names = "--only",
            split = ",",
            description = "The kinds of fault, each as often as it is named:  ${COMPLETION-CANDIDATES}.")
    List<Fault> kinds;

    @Option(
            names = "--replicated",
            description =
                    "Use three brokers and a PostgreSQL with a synchronous standby. This needs root, and Debian's PostgreSQL.")
    boolean replicated;

    @Option(
            names = "--upgrade-from",
            paramLabel = "FOLDER",
            description =
                    "The target/quarkus-app of an earlier release. The run starts on that, and upgrades under traffic.")
    Path earlierRelease;

    @Option(names = "--bursts", description = "Bursts of 5,000 records after the faults, to show that nothing grows.")
    int bursts = 4;

    @Option(names = "--rate", description = "Records sent to Kafka in a second while the faults strike.")
    int recordsPerSecond = 16;

    @Option(names = "--amend-one-in", description = "One market in so many gets amendments, which cost most.")
    int amendOneMarketIn = 1;

    @Option(names = "--seed")
    long seed = 1;

    @Option(names = "--sabotage", description = "A safeguard to remove: ${COMPLETION-CANDIDATES}.")
    Sabotage sabotage = Sabotage.NONE;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new LongRun()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        Path folder = Cluster.newFolder();
        Backing servers =
                replicated ? new ReplicatedServers(folder, InstalledPostgres.debian()) : new SingleServers(folder);
        try (FaultRun run = new FaultRun(folder, servers, seed, sabotage)) {
            if (earlierRelease == null) {
                run.cluster.addReplicas(3);
            } else {
                run.cluster.addReplicas(3, earlierRelease);
                run.amendOneMarketIn(0);
                run.inject(1, List.of(Fault.ROLLING_RESTART));
            }
            run.amendOneMarketIn(amendOneMarketIn);
            run.recordsPerSecond = recordsPerSecond;
            long start = System.nanoTime();
            run.inject(faults, kinds != null ? kinds : replicated ? List.of(Fault.values()) : Fault.basic());
            System.out.printf(
                    "%d faults in %d s, under %,d good requests and %,d bad records%n",
                    faults,
                    (System.nanoTime() - start) / 1_000_000_000,
                    run.ledger.accepted.size(),
                    run.ledger.deadLetters.size());
            System.out.println("Faults by kind: " + run.struck);
            for (int burst = 0; burst <= bursts; burst++) {
                run.burst(burst == 0 ? 0 : 5000);
                run.drain();
                printFootprint(run);
            }
            run.check();
            printGrowth(run);
            System.out.printf(
                    "None lost and none decided twice: %,d requests (%,d amendments), %,d dead letters, %,d events (%,d repeats)%n",
                    run.ledger.accepted.size(),
                    run.ledger.amendments.get(),
                    run.ledger.deadLetters.size(),
                    run.reckoning.eventCount(),
                    run.reckoning.repeats());
            System.out.println("Offsets that a commit moved back: " + run.reckoning.stepsBack());
            return 0;
        } catch (AssertionError violation) {
            violation.printStackTrace();
            System.out.println("FAILED " + violation.getMessage());
            return 1;
        }
    }

    private static void printGrowth(FaultRun run) {
        List<String> tables = run.client.rows("""
    select relname, pg_total_relation_size(relid) / ? from pg_stat_user_tables
    where schemaname = 'berth_private' order by 2 desc limit 9
    """, run.ledger.accepted.size());
        System.out.println("Bytes stored for each request, with indexes: " + String.join(", ", tables));
    }

    private static void printFootprint(FaultRun run) throws IOException {
        List<Long> heaps = new ArrayList<>();
        for (ServiceProcess replica : run.cluster.replicas()) {
            heaps.add(liveBytes(replica) >> 20);
        }
        String outbox = run.client
                .rows("select count(*), 'rows,', pg_size_pretty(pg_total_relation_size('berth_private.outbox'))"
                        + " from berth_private.outbox")
                .get(0);
        System.out.printf(
                "After %,d requests: live heaps %s MiB, outbox %s%n", run.ledger.accepted.size(), heaps, outbox);
    }

    /** The histogram forces a full collection, and its last line ends with the total. */
    private static long liveBytes(ServiceProcess replica) throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process histogram =
                new ProcessBuilder(jcmd, Long.toString(replica.process().pid()), "GC.class_histogram").start();
        String text = new String(histogram.getInputStream().readAllBytes(), UTF_8).strip();
        return Long.parseLong(text.substring(text.lastIndexOf(' ') + 1));
    }
}
