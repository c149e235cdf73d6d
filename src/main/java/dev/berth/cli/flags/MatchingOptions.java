package dev.berth.cli.flags;

import dev.berth.format.MatchingFiles;
import dev.berth.format.ReadOptions;
import dev.berth.format.json.SubmittedMatching;
import dev.berth.market.InvalidInputException;
import dev.berth.market.Ties;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A matching to check or explain, with the flags that say what became of ties when it was made. */
public final class MatchingOptions {
    @Option(
            names = "--matching",
            paramLabel = "FILE",
            description =
                    "A result of Berth's, any JSON with an \"assignments\" array, or a table of agent and hospital.")
    private @Nullable Path path;

    @Option(names = "--seed", paramLabel = "TEXT", description = "The lottery's seed. Default: the matching file's.")
    private @Nullable String seed;

    @Option(
            names = "--ties",
            paramLabel = "T",
            description = "lottery, or optimise, under which tied entries count as equal. Default: the matching"
                    + " file's, or else lottery.")
    private @Nullable String ties;

    /** Refuses a bad value, which a command does before it reads a large market. */
    public void check() {
        file();
        givenTies();
    }

    public boolean isGiven() {
        return path != null;
    }

    /** The seed that the flag names, if it does. */
    public @Nullable String seed() {
        return seed;
    }

    public @Nullable Ties ties() {
        return ties == null ? null : givenTies();
    }

    /** Reads the matching. A flag wins over what the file says. */
    public SubmittedMatching read(ReadOptions options) {
        SubmittedMatching file = MatchingFiles.read(file(), options);
        return new SubmittedMatching(
                file.assignments(), seed != null ? seed : file.seed(), ties != null ? givenTies() : file.ties());
    }

    private Path file() {
        if (path == null) {
            throw new InvalidInputException(
                    "invalid-option", "No matching is given. Name one with --matching FILE.", "--matching");
        }
        return path;
    }

    private Ties givenTies() {
        return new SolveOptions().withSeed(seed).withTies(ties).options().ties();
    }
}
