package dev.berth.bench.speed;

import dev.berth.cli.Run;
import dev.berth.cli.Shell;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a whole process took: seconds on the clock and on the processors, and its peak resident memory. */
record Cost(double seconds, double processorSeconds, double mebibytes) {
    /** Runs a command under GNU time. It must end with the exit code that is expected. */
    static Cost of(int expectedExit, Map<String, String> environment, Object... words)
            throws IOException, InterruptedException {
        Object[] timed = Stream.concat(Stream.of("time", "-f", "%U %S %M"), Arrays.stream(words))
                .toArray();
        long start = System.nanoTime();
        Run run = Shell.run(environment, timed);
        double seconds = (System.nanoTime() - start) / 1e9;
        if (run.exit() != expectedExit) {
            throw new IllegalStateException(Arrays.toString(words) + " exited with " + run.exit() + ": " + run.err());
        }
        List<String> lines = run.err().lines().toList();
        double[] figures = Arrays.stream(lines.get(lines.size() - 1).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Cost(seconds, figures[0] + figures[1], figures[2] / 1024);
    }

    @Override
    public String toString() {
        return Comparison.time(seconds) + " (" + Comparison.time(processorSeconds) + " of CPU, "
                + Comparison.whole(mebibytes) + " MiB)";
    }
}
