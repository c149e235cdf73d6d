package dev.berth.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.berth.cli.Run;
import dev.berth.cli.Shell;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.stream.Stream;

/** A server's self-signed certificate for the loopback address, and its key, both in PEM. */
record Certificate(String pem, String key) {
    static Certificate make(Path folder) throws Exception {
        Path file = folder.resolve("server.p12");
        String options = "-genkeypair -alias server -keyalg RSA -storepass changeit -dname CN=localhost"
                + " -ext san=dns:localhost,ip:127.0.0.1 -keystore";
        Run keytool = Shell.run(Stream.of(
                        Stream.of(Path.of(System.getProperty("java.home"), "bin", "keytool")),
                        Stream.of(options.split(" ")),
                        Stream.of(file))
                .flatMap(words -> words)
                .toArray());
        assertThat(keytool.exit()).as(keytool.toString()).isZero();
        char[] password = "changeit".toCharArray();
        KeyStore store = KeyStore.getInstance(file.toFile(), password);
        return new Certificate(
                armour("CERTIFICATE", store.getCertificate("server").getEncoded()),
                armour("PRIVATE KEY", store.getKey("server", password).getEncoded()));
    }

    private static String armour(String kind, byte[] bytes) {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
        return "-----BEGIN " + kind + "-----\n" + body + "\n-----END " + kind + "-----\n";
    }
}
