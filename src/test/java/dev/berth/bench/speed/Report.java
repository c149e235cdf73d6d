package dev.berth.bench.speed;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The measured rows as a Markdown table, with the machine that they were measured on. */
public final class Report {
    private final OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    private final double loadAtStart = system.getSystemLoadAverage();
    private final List<Comparison> rows = new ArrayList<>();

    public void add(List<Comparison> measured) {
        rows.addAll(measured);
        measured.forEach(row -> System.err.println(row.markdown()));
    }

    public boolean allMet() {
        return rows.stream().allMatch(Comparison::met);
    }

    public void print() throws IOException {
        if (rows.isEmpty()) {
            return;
        }
        System.out.println("| Work | Berth | Against | Its figure | Ratio | Target |");
        System.out.println("| --- | --: | --- | --: | --- | --- |");
        rows.forEach(row -> System.out.println(row.markdown()));
        System.out.printf(
                Locale.ROOT,
                "%nHardware: %d cores of %s, %.0f GiB of memory, %s, Java %s. The load average was %.1f at the start.%n",
                system.getAvailableProcessors(),
                processor(),
                system.getTotalMemorySize() / (double) (1 << 30),
                system.getName(),
                System.getProperty("java.version"),
                loadAtStart);
    }

    private String processor() throws IOException {
        Path description = Path.of("/proc/cpuinfo");
        List<String> lines = Files.exists(description) ? Files.readAllLines(description) : List.of();
        return lines.stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(system.getArch());
    }
}
