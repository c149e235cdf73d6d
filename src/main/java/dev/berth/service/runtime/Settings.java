package dev.berth.service.runtime;

import dev.berth.market.Limits;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/** The service's settings. In the environment, {@code berth.work.lease-seconds} is {@code BERTH_WORK_LEASE_SECONDS}. */
@ConfigMapping(prefix = "berth")
public interface Settings {
    /** What this replica does. */
    @WithDefault("intake,work,publish,api")
    Set<Role> roles();

    /** The {@code ce_source} of every event. */
    @WithDefault("berth")
    String eventSource();

    /** How long a worker solves synthetic markets before it takes real ones. Zero skips all warming up. */
    @WithDefault("PT3S")
    Duration warmUp();

    Approval approval();

    InputLimits limits();

    Topics topics();

    Work work();

    Api api();

    Audit audit();

    Keep keep();

    /** Who must look at a result before it goes out. */
    interface Approval {
        /** Hold every result, whatever its request says. */
        @WithDefault("false")
        boolean forced();

        /** Refuse an approval by the one who sent the request. */
        @WithDefault("false")
        boolean byAnother();
    }

    /** The most that one request may ask for. */
    interface InputLimits {
        @WithDefault("2000000")
        int agents();

        @WithDefault("50000000")
        int listEntries();

        @WithDefault("1073741824")
        long bytes();

        @WithDefault("1000000000")
        int capacity();

        @WithDefault("10000")
        int scaledSize();

        /** The longest time limit. */
        @WithDefault("600")
        double timeLimitSeconds();

        default Limits forInstances() {
            return new Limits(agents(), listEntries(), bytes(), capacity(), scaledSize());
        }
    }

    /** How missing topics are made. */
    interface Topics {
        @WithDefault("true")
        boolean create();

        @WithDefault("3")
        int partitions();

        /** By default the broker's own. */
        Optional<Short> replication();
    }

    /** The workers. */
    interface Work {
        /** How many long searches run at once. By default one for each core. */
        Optional<Integer> slots();

        /** How long a silent replica keeps its jobs, its locks and the relay. */
        @WithDefault("20")
        int leaseSeconds();

        /** How many workers a request may lose before it fails. */
        @WithDefault("4")
        int attempts();
    }

    /** The HTTP API. */
    interface Api {
        /** A static bearer token with every role. */
        Optional<String> token();

        /** Whether the roles of a whole Keycloak realm count. By default they do not, and the start warns of that. */
        Optional<Boolean> realmRoles();

        /** With this many allocations unfinished, a new request over HTTP gets 429. */
        @WithDefault("10000")
        int queueLimit();

        /** How long an uploaded instance is kept if no request refers to it. */
        @WithDefault("P7D")
        Duration keepUploads();
    }

    /** How long things are kept. Without a setting, that is for ever. */
    interface Keep {
        /** A market in which nothing has happened for this long is purged. */
        Optional<Duration> markets();

        /** The note that a Kafka record was refused, which keeps a second delivery from making a second dead letter. */
        Optional<Duration> refusals();

        /** Of older checkpoints, only the last of each day and key is kept. */
        Optional<Duration> checkpoints();
    }

    /** The audit log. */
    interface Audit {
        /** The Ed25519 key that signs checkpoints, as PKCS#8 PEM. */
        Optional<String> keyFile();

        /** The log's name, which stands in every checkpoint. */
        @WithDefault("berth")
        String logName();
    }
}
