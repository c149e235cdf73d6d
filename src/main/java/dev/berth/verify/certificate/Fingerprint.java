package dev.berth.verify.certificate;

import dev.berth.market.Instance;
import dev.berth.market.Lottery;
import dev.berth.market.ids.Ids;
import dev.berth.verify.OptionTable;
import dev.berth.verify.SlotTable;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;

/**
 * The SHA-256 of a market's ids, sizes, options and limits. It ties a certificate to its market, whatever the format or
 * the order of rows. No proof rests on it, since the steps are checked against the market itself.
 */
public final class Fingerprint {
    private final MessageDigest sha256 = Lottery.sha256();
    private final ByteBuffer buffer = ByteBuffer.allocate(8192);

    private Fingerprint() {}

    public static String of(OptionTable table) {
        Fingerprint print = new Fingerprint();
        Instance instance = table.draw().instance();
        print.add(instance.agents());
        print.add(instance.hospitals());
        for (int size : instance.members().sizes()) {
            print.add(size);
        }
        print.add(table.slots());
        for (int option = 0; option < table.optionCount(); option++) {
            print.add(table.applicant(option));
            print.add(table.rank(option));
            for (int hospital : table.hospitals(option)) {
                print.add(hospital);
            }
        }
        print.flush();
        return HexFormat.of().formatHex(print.sha256.digest());
    }

    private void add(Ids ids) {
        add(ids.count());
        byte[] key = new byte[ids.longestKey()];
        for (int index = 0; index < ids.count(); index++) {
            int length = ids.copyKey(index, key, 0);
            add(length);
            if (buffer.remaining() < length) {
                flush();
            }
            buffer.put(key, 0, length);
        }
    }

    private void add(SlotTable slots) {
        add(slots.limitCount());
        for (int limit = 0; limit < slots.limitCount(); limit++) {
            add(slots.statedCapacity(limit));
            add(slots.unit(limit));
            add(slots.endSlot(limit));
        }
        for (int slot = 0; slot < slots.slotCount(); slot++) {
            add(slots.agent(slot));
            add(slots.endOfTie(slot) == slot + 1 ? slots.amount(slot) : -slots.amount(slot));
        }
    }

    private void add(int number) {
        if (buffer.remaining() < Integer.BYTES) {
            flush();
        }
        buffer.putInt(number);
    }

    private void flush() {
        sha256.update(buffer.flip());
        buffer.clear();
    }
}
