package dev.berth.service.query;

import java.util.List;

/**
 * A part of a longer list.
 *
 * @param offset how many items come before it
 * @param total the length of the whole list
 */
public record Page<T>(List<T> items, int offset, long total) {
    public boolean hasMore() {
        return (long) offset + items.size() < total;
    }
}
