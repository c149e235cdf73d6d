package dev.berth.allocate;

/** Watches one allocation, may end it early, and says how many threads it may use. */
public interface Monitor {
    Monitor NONE = new Monitor() {
        @Override
        public boolean stopRequested() {
            return false;
        }

        @Override
        public void progress(Progress progress) {}
    };

    /** For a caller that shares its cores with other work. */
    Monitor ONE_THREAD = NONE.withThreads(1);

    /** Asked many times a second on the thread that allocates, so it must be cheap. After true, the best matching so far is returned. */
    boolean stopRequested();

    /** Called on that thread a few times a second during a long search, and never during a short one. */
    void progress(Progress progress);

    /**
     * How many threads a hard search may keep busy at this moment, the one that allocates included. Each of them asks
     * many times a second. The answer may change, and never affects a result that is not cut short.
     */
    default int threads() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** This monitor with a fixed number of threads. */
    default Monitor withThreads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("The number of threads is " + count + ". Give 1 or more.");
        }
        Monitor watcher = this;
        return new Monitor() {
            @Override
            public boolean stopRequested() {
                return watcher.stopRequested();
            }

            @Override
            public void progress(Progress progress) {
                watcher.progress(progress);
            }

            @Override
            public int threads() {
                return count;
            }
        };
    }
}
