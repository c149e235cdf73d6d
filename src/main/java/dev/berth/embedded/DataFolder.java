package dev.berth.embedded;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** The folder that holds all that one installation keeps: the servers' files, their ports and its secrets. */
public record DataFolder(Path path) {
    private static final int PEM_LINE = 64;

    public DataFolder {
        path = path.toAbsolutePath().normalize();
    }

    /** The key that signs the audit log: Ed25519, as PKCS#8 in PEM. It is made if it is missing. */
    public Path auditKey() throws IOException {
        Path file = path.resolve("audit-key.pem");
        if (!Files.exists(file)) {
            byte[] key = newKey().getPrivate().getEncoded();
            String body =
                    Base64.getMimeEncoder(PEM_LINE, "\n".getBytes(US_ASCII)).encodeToString(key);
            PrivateFiles.write(file, "-----BEGIN PRIVATE KEY-----\n" + body + "\n-----END PRIVATE KEY-----\n");
        }
        return file;
    }

    public Path serviceLog() {
        return path.resolve("service.log");
    }

    Path kafka() {
        return path.resolve("kafka");
    }

    Path postgres() {
        return path.resolve("postgres");
    }

    String token() throws IOException {
        return PrivateFiles.secret(path.resolve("token"));
    }

    /** The port that a server's folder had last time, so that clients' settings stay good, or another if it is taken. */
    static int port(Path serverFolder) throws IOException {
        Path file = PrivateFiles.folder(serverFolder).resolve("port");
        String kept = Files.exists(file) ? Files.readString(file).strip() : "";
        if (kept.matches("[1-5]?[0-9]{4}") && Ports.isFree(Integer.parseInt(kept))) {
            return Integer.parseInt(kept);
        }
        int port = Ports.free();
        PrivateFiles.write(file, port + "\n");
        return port;
    }

    /** Makes the folder and keeps others out of it until the channel is closed or this process ends, however it ends. */
    FileChannel lock() throws IOException {
        if (path.toString().contains(",")) {
            throw new IOException("Kafka cannot keep its data in " + path + ". Choose a path without a comma.");
        }
        FileChannel channel;
        try {
            channel = FileChannel.open(
                    PrivateFiles.folder(path).resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileSystemException e) {
            throw new IOException(path + " is not a folder that you can write to. Choose another with --data.", e);
        }
        if (!tryLock(channel)) {
            channel.close();
            throw new IOException(
                    path + " is in use by another berth up. Stop that one, or choose another folder with --data.");
        }
        return channel;
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    private static KeyPair newKey() {
        try {
            return KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("This Java has no Ed25519, which signs the audit log.", e);
        }
    }
}
