package dev.berth.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;

/** A namespace's secrets. Asking for one that nobody made fails, as the pod would. */
final class Secrets {
    private final Map<String, Map<String, String>> byName = new HashMap<>();

    void put(String name, Map<String, String> data) {
        byName.put(name, data);
    }

    Map<String, String> get(String name) {
        assertThat(byName.keySet()).contains(name);
        return byName.get(name);
    }

    String get(String name, String key) {
        assertThat(get(name).keySet()).contains(key);
        return get(name).get(key);
    }
}
