package dev.sextant.internal.home;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Runs a command line in the gateway's process, which saves starting a JVM for it. A service interface, so that the
 * gateway need not know the command line's classes.
 */
public interface CommandRunner {
    /**
     * All that a process of its own would have had.
     *
     * @param toTerminal whether a person reads its standard output
     */
    @SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
    record Call(
            List<String> arguments, Path folder, Map<String, String> environment, boolean toTerminal, byte[] input) {}

    /** What that process would have printed, and its exit status. */
    record Outcome(int status, String out, String err) {}

    /** Empty if the command needs a process of its own after all. Interrupting the thread cancels it. */
    Optional<Outcome> run(Call call, Path gatewaySocket);
}
