package dev.sextant.dist;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.sextant.cli.internal.connect.Channels;
import dev.sextant.dist.Product.Result;
import dev.sextant.v1.DiagnosticsRequest;
import dev.sextant.v1.DiagnosticsResponse;
import dev.sextant.v1.DiagnosticsServiceGrpc;
import dev.sextant.v1.StreamDiagnosticsRequest;
import dev.sextant.v1.StreamDiagnosticsResponse;
import io.grpc.ManagedChannel;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code sextant diagnostics} as a CI job runs it. */
class DiagnosticsReportTest extends ProductTest {
    @Test
    void oneShotWritesSeveralReportsAndLeavesNothingRunning() throws IOException {
        sextant.useScriptedServer();
        sextant.configure("[servers.absent]\ncommand = \"no-such-server\"\nextensions.y = \"y\"\n");
        sextant.write("a.x", "fine\nBUG\n");
        sextant.write("vendor/b.x", "BUG\n");
        sextant.write("c.y", "");

        Result run =
                diagnostics("--one-shot --exclude vendor --format github --format junit --output out/j -o s.sarif");

        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.out().lines())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("::error file=a.x,line=2,"),
                        line -> assertThat(line).startsWith("::error file=c.y,").contains("no-such-server"));
        assertThat(run.err()).contains("checking 2 files").doesNotContain("\r");
        assertThat(sextant.project.resolve("out/j")).content().contains("failures=\"1\" errors=\"1\"");
        assertThat(sextant.project.resolve("s.sarif")).content().contains("\"version\": \"2.1.0\"");
        assertThat(sextant.socket()).doesNotExist();
        assertThat(ProcessHandle.allProcesses())
                .noneMatch(process -> process.info().commandLine().orElse("").contains(sextant.home.toString()));
    }

    @Test
    void aBaselineLetsOnlyNewFindingsFail() throws IOException {
        sextant.useScriptedServer();
        sextant.write("a.x", "BUG\n");
        assertThat(diagnostics("--write-baseline known.json").status()).isZero();

        sextant.write("a.x", "fine\nBUG\nBUG\n");
        Result run = diagnostics("--baseline known.json");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).startsWith("a.x:3:1: error").contains("1 error in", "hides 1 known finding");
    }

    @Test
    void filesAreUncheckedWhenTheGatewayDiesMidway() throws Exception {
        sextant.useScriptedServer();
        sextant.fault("ignore");
        sextant.write("a.x", "");
        ProcessHandle gateway = sextant.gateway();
        Process run = sextant.command("diagnostics").start();
        try (BufferedReader progress = run.errorReader(StandardCharsets.UTF_8)) {
            assertThat(progress.readLine()).contains("checking 1 file");
            // Once the server runs, the list of files has been sent.
            while (!sextant.run("status").out().contains("scripted")) {
                assertThat(run.isAlive()).isTrue();
            }
            gateway.destroyForcibly();

            assertThat(run.inputReader(StandardCharsets.UTF_8).readAllAsString())
                    .startsWith("a.x: not checked: ");
            assertThat(run.waitFor()).isEqualTo(3);
        }
    }

    @Test
    void theStreamAccountsForEveryFileWhileFewAreOpen() throws IOException {
        sextant.useScriptedServer("open-only");
        for (int file = 0; file < 600; file++) {
            sextant.write("f" + file + ".x", file == 599 ? "BUG" : "");
        }
        sextant.gateway();
        DiagnosticsRequest request = DiagnosticsRequest.newBuilder()
                .setWorkspace(sextant.project.toString())
                .build();
        ManagedChannel channel = Channels.to(sextant.socket());
        try {
            var service = DiagnosticsServiceGrpc.newBlockingStub(channel).withDeadlineAfter(Product.PATIENCE);
            List<StreamDiagnosticsResponse> messages = new ArrayList<>();
            service.streamDiagnostics(StreamDiagnosticsRequest.newBuilder()
                            .setRequest(request)
                            .build())
                    .forEachRemaining(messages::add);
            assertThat(messages.stream().flatMap(message -> message.getSelectedList().stream()))
                    .hasSize(600);
            assertThat(messages.getLast().getDone()).isEqualTo(600);
            assertThat(mostOpenAtOnce()).isBetween(1, 32);

            DiagnosticsResponse whole = service.diagnostics(
                    request.toBuilder().addExclude("f[1-4]*").build());
            assertThat(whole.getChecked()).isEqualTo(156);
            assertThat(whole.getDiagnostics(0).getPath()).isEqualTo("f599.x");
        } finally {
            channel.shutdownNow();
        }
    }

    @Test
    void aWholeWorkspaceIsCheckedAsItsOwnCheckersWould() throws IOException {
        sextant.write("pyproject.toml", "[tool.pyright]\ninclude = [\"src\"]\nexclude = [\"**/old_*.py\"]\n");
        for (String file : List.of("src/a.py", "src/old_b.py", "scripts/c.py")) {
            sextant.write(file, "missing()\n");
        }
        sextant.write("web/tsconfig.json", """
                {"files": [], "references": [{"path": "./tsconfig.app.json"}]}
                """);
        sextant.write("web/tsconfig.app.json", """
                {"include": ["src"], "compilerOptions": {"strikt": true, "lib": ["es5"]}}
                """);
        sextant.write("web/src/d.ts", "export const d: number = ''\n");
        sextant.write("web/tools/e.ts", "export const e: number = ''\n");
        sextant.requireServers();

        JsonObject asConfigured = diagnostics("--json").json();
        assertThat(paths(asConfigured, "diagnostics"))
                .containsExactly("src/a.py", "web/src/d.ts", "web/tsconfig.app.json");
        assertThat(paths(asConfigured, "skipped")).containsExactly("scripts/c.py", "src/old_b.py", "web/tools/e.ts");
        assertThat(paths(diagnostics("--json scripts").json(), "diagnostics")).containsExactly("scripts/c.py");
    }

    @Test
    void aGoFileOfAnotherBuildCostsNoOtherFileItsCheck() throws IOException {
        sextant.write("go.mod", "module example.test/m\n\ngo 1.21\n");
        sextant.write("a_tagged.go", "//go:build special\n\npackage m\n");
        sextant.write("b.go", "package m\n\nvar B int = \"\"\n");
        sextant.requireServers();

        JsonObject asConfigured = diagnostics("--json").json();
        assertThat(paths(asConfigured, "skipped")).containsExactly("a_tagged.go");
        assertThat(paths(asConfigured, "unchecked")).isEmpty();
        JsonObject all = diagnostics("--json --all-files").json();
        assertThat(paths(all, "unchecked")).containsExactly("a_tagged.go");
        assertThat(paths(all, "diagnostics")).containsExactly("b.go");
    }

    private Result diagnostics(String words) {
        return sextant.run(("diagnostics " + words).split(" ", -1));
    }

    private int mostOpenAtOnce() throws IOException {
        int open = 0;
        int most = 0;
        for (String method : Files.readAllLines(sextant.home.resolve("log"))) {
            open += method.endsWith("didOpen") ? 1 : method.endsWith("didClose") ? -1 : 0;
            most = Math.max(most, open);
        }
        return most;
    }

    private static List<String> paths(JsonObject response, String list) {
        return response.getAsJsonArray(list).asList().stream()
                .map(entry -> entry.getAsJsonObject().get("path").getAsString())
                .toList();
    }
}
