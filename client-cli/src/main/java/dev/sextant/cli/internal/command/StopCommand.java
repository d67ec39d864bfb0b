package dev.sextant.cli.internal.command;

import dev.sextant.cli.internal.connect.LocalGateway;
import dev.sextant.cli.internal.core.ExitStatus;
import dev.sextant.cli.internal.core.Failure;
import dev.sextant.internal.io.Failures;
import dev.sextant.v1.GatewayServiceGrpc;
import dev.sextant.v1.StopRequest;
import dev.sextant.v1.StopResponse;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "stop", description = "Stop the gateway and its language servers.")
public final class StopCommand extends Subcommand {
    @Override
    int run(Invocation invocation) {
        try {
            if (!invocation.isLocal()) {
                var _ = invocation.stub(GatewayServiceGrpc::newBlockingStub).stop(StopRequest.getDefaultInstance());
            } else if (!new LocalGateway(invocation.home()).stop()) {
                invocation.terminal().note("no gateway is running");
            }
        } catch (IOException e) {
            throw Failure.unavailable("cannot stop the gateway: " + Failures.describe(e));
        }
        invocation.print(StopResponse.getDefaultInstance(), _ -> "");
        return ExitStatus.OK;
    }
}
