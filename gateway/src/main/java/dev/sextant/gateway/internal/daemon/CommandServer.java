package dev.sextant.gateway.internal.daemon;

import dev.sextant.internal.home.CommandRunner;
import dev.sextant.internal.home.Home;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerDomainSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * The private socket to which bin/run-in-gateway.sh posts a command line. That script starts the JVM unless it gets a
 * whole reply, so nothing that goes wrong here can change an answer.
 */
final class CommandServer implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(CommandServer.class.getName());

    /** A hook's event can hold a whole file, as it was before an edit and after. */
    private static final int LONGEST_REQUEST = 32 << 20;

    private final EventLoopGroup loop =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("commands", true), NioIoHandler.newFactory());
    private final ChannelGroup clients = new DefaultChannelGroup(loop.next());
    private final Home home;

    CommandServer(Home home) {
        this.home = home;
    }

    /** Call this once the gRPC socket takes calls, since that is where the commands go. */
    void open() {
        try {
            Optional<CommandRunner> runner =
                    ServiceLoader.load(CommandRunner.class).findFirst();
            if (runner.isPresent()) {
                listen(runner.get());
            }
        } catch (IOException e) {
            LOG.log(Level.WARNING, "commands will be slow, since their socket cannot be made", e);
        }
    }

    private void listen(CommandRunner runner) throws IOException {
        Files.deleteIfExists(home.commandSocket());
        Throwable failure = new ServerBootstrap()
                .group(loop)
                .channel(NioServerDomainSocketChannel.class)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel client) {
                        clients.add(client);
                        client.pipeline()
                                .addLast(
                                        new HttpServerCodec(),
                                        new HttpObjectAggregator(LONGEST_REQUEST),
                                        new CommandExchange(call -> runner.run(call, home.socket())));
                    }
                })
                .bind(UnixDomainSocketAddress.of(home.commandSocket()))
                .awaitUninterruptibly()
                .cause();
        if (failure != null) {
            throw new IOException(failure);
        }
        Files.setPosixFilePermissions(home.commandSocket(), PosixFilePermissions.fromString("rw-------"));
        Files.deleteIfExists(home.runtimeLink());
        Files.createSymbolicLink(home.runtimeLink(), home.runtime());
    }

    /** Later commands start a JVM, which finds the next gateway. Those under way go on. */
    void takeNoMore() {
        try {
            Files.deleteIfExists(home.runtimeLink());
            Files.deleteIfExists(home.commandSocket());
        } catch (IOException e) {
            LOG.log(Level.FINE, "the next gateway will clear the commands' socket away", e);
        }
    }

    /** Call this after the gRPC calls have ended, when all that is left is to deliver what they gave. */
    @Override
    public void close() {
        clients.newCloseFuture().awaitUninterruptibly(1, TimeUnit.SECONDS);
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
