package dev.berth.cli;

import dev.berth.market.InvalidInputException;
import dev.berth.market.Problem;
import java.util.List;

/** Turns whatever stopped a command into a message and an exit code. */
final class Failures {
    private final boolean json;

    Failures(boolean json) {
        this.json = json;
    }

    int badUsage(String message) {
        return print(Exit.BAD_INPUT, List.of(new Problem("bad-usage", message, "")));
    }

    int outputLost() {
        System.err.println("Could not write to standard output.");
        return Exit.COULD_NOT_RUN.code();
    }

    int report(Throwable failure) {
        if (failure instanceof InvalidInputException refusal) {
            return print(Exit.BAD_INPUT, refusal.problems());
        }
        return print(
                Exit.COULD_NOT_RUN, List.of(new Problem("could-not-run", String.valueOf(failure.getMessage()), "")));
    }

    private int print(Exit exit, List<Problem> problems) {
        problems.forEach(json ? System.out::println : System.err::println);
        return exit.code();
    }
}
