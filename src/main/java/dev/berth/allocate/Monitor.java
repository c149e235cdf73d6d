package dev.berth.allocate;

/** Watches one allocation and may end it early. Both methods are called on the thread that allocates. */
public interface Monitor {
    Monitor NONE = new Monitor() {
        @Override
        public boolean stopRequested() {
            return false;
        }

        @Override
        public void progress(Progress progress) {}
    };

    /** Asked many times a second, so it must be cheap. After true, the best matching so far is returned. */
    boolean stopRequested();

    /** Called a few times a second during a long search, and never during a short one. */
    void progress(Progress progress);
}
