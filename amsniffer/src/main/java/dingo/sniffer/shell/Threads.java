package dingo.sniffer.shell;

/** Threads that may be stuck in a device or a pipe, and so must not keep the process alive. */
final class Threads {
    private Threads() {}

    static Thread daemon(String name, Runnable task) {
        var thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }
}
