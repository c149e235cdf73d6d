package dev.berth.embedded;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Who PostgreSQL runs as. It refuses to run as root, so root needs a way to be someone else. */
enum Account {
    ORDINARY_USER(""),

    /** Root in a user namespace of its own, where it has no privileges but still owns its files. */
    ROOT_IN_NAMESPACE("unshare --user"),

    /** For containers, which seldom allow that: the user nobody, allowed through the private folders on the way. */
    NOBODY("setpriv --reuid=65534 --regid=65534 --clear-groups --securebits=+no_setuid_fixup"
            + " --inh-caps=+dac_override --ambient-caps=+dac_override");

    private static final String OWNER = "unix:uid";
    private static final int ROOT_ID = 0;
    private static final int NOBODY_ID = 65_534;

    private final String prefix;

    Account(String prefix) {
        this.prefix = prefix;
    }

    static Account choose() throws IOException, InterruptedException {
        if (new UnixSystem().getUid() != ROOT_ID) {
            return ORDINARY_USER;
        }
        for (Account account : List.of(ROOT_IN_NAMESPACE, NOBODY)) {
            ProcessBuilder trial = new ProcessBuilder("/bin/sh", "-c", account.prefix + " true");
            if (trial.redirectError(Redirect.DISCARD).start().waitFor() == 0) {
                return account;
            }
        }
        throw new IOException("PostgreSQL does not run as root, and neither unshare nor setpriv works here."
                + " Run Berth as an ordinary user.");
    }

    /** The words to put before a command. */
    List<String> prefix() {
        return prefix.isEmpty() ? List.of() : List.of(prefix.split(" "));
    }

    /** PostgreSQL insists on owning its folder, which may be new or was last used by root in the other way. */
    void takeOver(Path folder) throws IOException {
        int owner = this == NOBODY ? NOBODY_ID : ROOT_ID;
        int other = this == NOBODY ? ROOT_ID : NOBODY_ID;
        if (this == ORDINARY_USER || !Files.getAttribute(folder, OWNER).equals(other)) {
            return;
        }
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.skip(1).toList()) {
                Files.setAttribute(path, OWNER, owner, LinkOption.NOFOLLOW_LINKS);
            }
        }
        // Last, so that a change which was interrupted is made again.
        Files.setAttribute(folder, OWNER, owner);
    }
}
