package dev.sextant.gateway.internal.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sextant.internal.home.Build;
import dev.sextant.internal.home.CommandRunner.Call;
import dev.sextant.internal.home.CommandRunner.Outcome;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.DefaultLastHttpContent;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;

/**
 * One command from bin/run-in-gateway.sh, and its reply.
 *
 * <p>The request's fields are separated by NUL: the launcher's build, its folder, "terminal" if it prints to one, the
 * number of arguments, the arguments, any NAME=VALUE, and the input. The reply is a space every so often, and then the
 * exit status, standard error and standard output, each ended by {@link #END}. A reply of only spaces declines.
 */
final class CommandExchange extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final Logger LOG = Logger.getLogger(CommandExchange.class.getName());

    /** ASCII's record separator. The command line prints no control character of this kind. */
    private static final String END = "\u001e";

    /** The spaces tell curl that the gateway is not frozen, and end a curl whose launcher was killed. */
    private static final Duration BETWEEN_SPACES = Duration.ofMillis(100);

    private final Function<Call, Optional<Outcome>> runner;

    CommandExchange(Function<Call, Optional<Outcome>> runner) {
        this.runner = runner;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext client, FullHttpRequest request) {
        HttpResponse head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK);
        HttpUtil.setTransferEncodingChunked(head, true);
        var _ = client.write(head);
        long pause = BETWEEN_SPACES.toMillis();
        Future<?> spaces = client.executor()
                .scheduleWithFixedDelay(
                        () -> {
                            var _ = client.writeAndFlush(new DefaultHttpContent(Unpooled.copiedBuffer(" ", UTF_8)));
                        },
                        pause,
                        pause,
                        TimeUnit.MILLISECONDS);
        byte[] body = ByteBufUtil.getBytes(request.content());
        Thread worker = Thread.startVirtualThread(() -> {
            String reply = reply(body);
            client.executor().execute(() -> {
                spaces.cancel(false);
                var _ = client.writeAndFlush(new DefaultLastHttpContent(Unpooled.copiedBuffer(reply, UTF_8)))
                        .addListener(ChannelFutureListener.CLOSE);
            });
        });
        var _ = client.channel().closeFuture().addListener(_ -> {
            spaces.cancel(false);
            worker.interrupt();
        });
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext client, Throwable failure) {
        var _ = client.close();
    }

    private String reply(byte[] request) {
        try {
            return read(request)
                    .flatMap(runner)
                    // A shell variable cannot hold NUL.
                    .filter(outcome -> !outcome.out().contains("\0"))
                    .map(outcome -> outcome.status() + END + outcome.err() + END + outcome.out() + END)
                    .orElse("");
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            LOG.log(Level.WARNING, "a command is left to its own process", e);
            return "";
        }
    }

    /** None for another build's launcher, whose command line may differ from this one's. */
    private static Optional<Call> read(byte[] request) {
        List<String> fields = List.of(new String(request, UTF_8).split("\0", -1));
        if (Long.parseLong(fields.getFirst()) != Build.number()) {
            return Optional.empty();
        }
        int argumentsEnd = 4 + Integer.parseInt(fields.get(3));
        Map<String, String> environment = fields.subList(argumentsEnd, fields.size() - 1).stream()
                .map(variable -> variable.split("=", 2))
                .collect(Collectors.toMap(variable -> variable[0], variable -> variable[1]));
        return Optional.of(new Call(
                fields.subList(4, argumentsEnd),
                Path.of(fields.get(1)),
                environment,
                fields.get(2).equals("terminal"),
                fields.getLast().getBytes(UTF_8)));
    }
}
