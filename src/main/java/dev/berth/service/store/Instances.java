package dev.berth.service.store;

import dev.berth.allocate.InstanceSize;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.Deflater;

/** The stored instances, each kept once under its content hash. A rerun's is stored as its difference from another. */
public final class Instances {
    /** PostgreSQL may send bytes as hexadecimal, and cannot make more than 1 GiB of that. So content is read in slices. */
    private static final int SLICE_BYTES = 16 << 20;

    /** The first slice of an instance's content, and the length of the whole. */
    private record Head(String hash, int length, byte[] start, boolean isDifference) {}

    /** No line of differences is nearly this long, unless someone has made it a circle. */
    private static final int MOST_DIFFERENCES = 5000;

    private Instances() {}

    /** Stores small instances in one statement. */
    public static void saveAll(Sql sql, List<PackedInstance> instances) {
        // Sorted, so that two transactions with the same new instances cannot deadlock.
        Map<String, PackedInstance> byHash = new TreeMap<>();
        instances.forEach(instance -> byHash.put(instance.info().hash(), instance));
        List<InstanceInfo> infos =
                byHash.values().stream().map(PackedInstance::info).toList();
        sql.execute(
                """
                insert into berth_private.instance (hash, agents, list_entries, claims, reader_warnings, content, release)
                select *, (select berth_private.own_release())
                from unnest(?::text[], ?::integer[], ?::integer[], ?::bigint[], ?::text[], ?::bytea[])
                on conflict do nothing
                """,
                infos.stream().map(InstanceInfo::hash).toArray(String[]::new),
                infos.stream().mapToInt(info -> info.size().agents()).toArray(),
                infos.stream().mapToInt(info -> info.size().listEntries()).toArray(),
                Sql.column(infos, info -> info.size().claims()),
                infos.stream().map(InstanceInfo::readerWarnings).toArray(String[]::new),
                byHash.values().stream().map(PackedInstance::content).toArray(byte[][]::new));
    }

    /** Stores a rerun's instance, unless it is there already. */
    public static void save(Sql sql, InstanceText.Successor instance) {
        InstanceInfo info = instance.packed().info();
        sql.execute(
                """
                insert into berth_private.instance (hash, agents, list_entries, claims, reader_warnings, content, base_hash)
                values (?, ?, ?, ?, ?, ?, ?)
                on conflict do nothing
                """,
                info.hash(),
                info.size().agents(),
                info.size().listEntries(),
                info.size().claims(),
                info.readerWarnings(),
                instance.packed().content(),
                instance.baseHash());
    }

    /** Stores an upload of any size. Uploading it again starts its time anew. */
    public static void upload(Sql sql, PackedInstance instance) {
        InstanceInfo info = instance.info();
        InstanceSize size = info.size();
        sql.execute(
                """
            insert into berth_private.instance (hash, agents, list_entries, claims, reader_warnings, content)
            values (?, ?, ?, ?, ?, ?)
            on conflict (hash) do update
            set stored_at = now(), reader_warnings = excluded.reader_warnings, release = excluded.release
            """,
                info.hash(),
                size.agents(),
                size.listEntries(),
                size.claims(),
                info.readerWarnings(),
                instance.content());
    }

    public static Optional<InstanceInfo> info(Sql sql, String hash) {
        return sql.first(
                "select agents, list_entries, claims, reader_warnings from berth_private.instance where hash = ?",
                row -> new InstanceInfo(
                        hash,
                        new InstanceSize(row.getInt(1), row.getInt(2), row.getObject(3, Long.class)),
                        row.getString(4)),
                hash);
    }

    /** The packed content of each of these instances that exists. */
    public static Map<String, byte[]> contents(Sql sql, Collection<String> hashes) {
        Map<String, byte[]> contents = new HashMap<>();
        List<Head> heads = sql.list("""
                select hash, length(content), substring(content for ?), base_hash is not null
                from berth_private.instance where hash = any(?)
                """, Instances::head, SLICE_BYTES, hashes.toArray(String[]::new));
        for (Head head : heads) {
            Optional<byte[]> content = head.isDifference()
                    ? text(sql, head.hash()).map(text -> text.pack(Deflater.NO_COMPRESSION))
                    : whole(sql, head);
            content.ifPresent(packed -> contents.put(head.hash(), packed));
        }
        return contents;
    }

    /**
     * An instance's canonical JSON, put together from its differences if it has any.
     *
     * @throws IllegalArgumentException if what is stored is damaged
     */
    public static Optional<InstanceText> text(Sql sql, String hash) {
        List<Head> line = sql.list("""
                with recursive line as (
                    select hash, base_hash, 0 as depth from berth_private.instance where hash = ?
                    union all
                    select i.hash, i.base_hash, depth + 1 from line join berth_private.instance i on i.hash = line.base_hash
                    where depth < ?
                )
                select hash, length(content), substring(content for ?), line.base_hash is not null
                from line, lateral (select content from berth_private.instance where hash = line.hash limit 1) as stored
                order by depth desc
                """, Instances::head, hash, MOST_DIFFERENCES, SLICE_BYTES);
        ByteBuffer text = null;
        ByteBuffer spare = ByteBuffer.allocate(0);
        for (Head head : line) {
            ByteBuffer content = whole(sql, head).map(InstanceText::inflate).orElse(null);
            if (content == null) {
                return Optional.empty();
            }
            ByteBuffer next = text == null ? content : ByteDelta.apply(text, content, spare);
            spare = text == null ? spare : text;
            text = next;
        }
        return Optional.ofNullable(text).map(json -> new InstanceText(hash, line.size() - 1, json));
    }

    /** Deletes those of these instances that no allocation or upload refers to. */
    public static void deleteUnused(Sql sql, Collection<String> hashes) {
        Object array = hashes.toArray(String[]::new);
        // The lock waits for requests that are being admitted, so that the next statement sees their references.
        sql.execute("select from berth_private.instance where hash = any(?) order by hash for update", array);
        Object unused = sql.list("""
                select hash from berth_private.instance i where hash = any(?)
                and not exists (select from berth_private.allocation where instance_hash = i.hash)
                and not exists (select from berth_private.upload where instance_hash = i.hash)
                and not exists (select from berth_private.rerun_request where sent_hash = i.hash)
                """, row -> row.getString(1), array).toArray(String[]::new);
        // Another market may use an instance that is stored as a difference from one of these.
        sql.list(
                        "select hash from berth_private.instance where base_hash = any(?) and hash <> all(?)",
                        row -> row.getString(1),
                        unused,
                        unused)
                .forEach(hash -> sql.execute(
                        "update berth_private.instance set content = ?, base_hash = null where hash = ?",
                        text(sql, hash).orElseThrow().pack(Deflater.BEST_SPEED),
                        hash));
        sql.execute("delete from berth_private.instance where hash = any(?)", unused);
    }

    /** Deletes uploads that no request took up. No purge would reach them, since they belong to no market. */
    public static void deleteAbandoned(Sql sql, Duration age) {
        sql.execute("""
            delete from berth_private.instance i
            where stored_at < now() - make_interval(secs => ?)
              and not exists (select from berth_private.allocation where instance_hash = i.hash)
            and not exists (select from berth_private.rerun_request where sent_hash = i.hash)
                and not exists (select from berth_private.instance where base_hash = i.hash)
                """, age.toSeconds());
    }

    private static Head head(ResultSet row) throws SQLException {
        return new Head(row.getString(1), row.getInt(2), row.getBytes(3), row.getBoolean(4));
    }

    /** Empty if the instance is deleted meanwhile. */
    private static Optional<byte[]> whole(Sql sql, Head head) {
        if (head.start().length == head.length()) {
            return Optional.of(head.start());
        }
        ByteBuffer content = ByteBuffer.allocate(head.length()).put(head.start());
        while (content.hasRemaining()) {
            Optional<byte[]> slice = sql.first(
                    "select substring(content from ? for ?) from berth_private.instance where hash = ?",
                    row -> row.getBytes(1),
                    content.position() + 1,
                    SLICE_BYTES,
                    head.hash());
            if (slice.isEmpty() || slice.get().length == 0) {
                return Optional.empty();
            }
            content.put(slice.get());
        }
        return Optional.of(content.array());
    }
}
