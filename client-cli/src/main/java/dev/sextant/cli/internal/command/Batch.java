package dev.sextant.cli.internal.command;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import dev.sextant.cli.internal.core.ExitStatus;
import dev.sextant.cli.internal.core.Failure;
import dev.sextant.cli.internal.render.Json;
import io.grpc.StatusRuntimeException;
import java.nio.file.InvalidPathException;
import java.util.function.Function;
import java.util.function.Supplier;

/** {@code --batch}: a JSON request on each line of stdin, and its response or error on a line of stdout. */
record Batch(Invocation invocation) {
    record Reply(Message response, int exitStatus) {}

    /**
     * Returns the highest exit status of any line.
     *
     * @param defaults gives the fields that a line does not
     */
    <R extends Message> int run(R defaults, Class<R> type, Function<R, Reply> ask) {
        return invocation
                .input()
                .lines(lines -> lines.filter(line -> !line.isBlank())
                        .mapToInt(line -> answer(() -> ask.apply(type.cast(request(line, defaults)))))
                        .max()
                        .orElse(ExitStatus.OK));
    }

    private int answer(Supplier<Reply> ask) {
        try {
            Reply reply = ask.get();
            invocation.terminal().print(Json.of(reply.response) + "\n");
            return reply.exitStatus;
        } catch (Failure | StatusRuntimeException | InvalidPathException e) {
            Failure failure = Failure.of(e);
            invocation.terminal().print(Json.error(failure) + "\n");
            return failure.exitStatus();
        }
    }

    private static Message request(String json, Message defaults) {
        try {
            if (!(JsonParser.parseString(json) instanceof JsonObject given)) {
                throw Failure.badInput("a request must be a JSON object");
            }
            // Merging alone would add to a list and could not set a field back to zero.
            Message.Builder request = defaults.toBuilder();
            for (FieldDescriptor field : defaults.getDescriptorForType().getFields()) {
                if (given.has(field.getJsonName()) || given.has(field.getName())) {
                    request.clearField(field);
                }
            }
            JsonFormat.parser().merge(json, request);
            return request.build();
        } catch (JsonParseException _) {
            throw Failure.badInput("the line is not valid JSON");
        } catch (InvalidProtocolBufferException e) {
            throw Failure.badInput("not a valid request: " + e.getMessage());
        }
    }
}
