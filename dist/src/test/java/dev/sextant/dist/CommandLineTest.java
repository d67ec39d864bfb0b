package dev.sextant.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CommandLineTest extends ProductTest {
    @Test
    void answersAreCompactTextFromAnyFolderOfTheWorkTree() throws IOException {
        sextant.useScriptedServer();
        sextant.write(".git/HEAD", "");
        sextant.write("lib/a#1.x", "def feed\n");
        sextant.write("b.x", "  🦒 feed \u001b[2J\n");

        assertThat(sextant.run("references", "a#1.x:1:feed", "-C", "lib"))
                .isEqualTo(new Product.Result(0, "b.x:1:5: 🦒 feed \\u001b[2J\nlib/a#1.x:1:5: def feed\n", ""));
        assertThat(sextant.run("-C", "lib", "references", "b.x:1:5", "--limit", "1")
                        .out())
                .endsWith("… and 1 more\n");
        assertThat(sextant.run("search", "FEE").out()).isEqualTo("lib/a#1.x:1:5: [function] feed\n");
        assertThat(sextant.run("definition", "b.x:1:1", "--json").json().toString())
                .contains("\"locations\":[]", "\"complete\":true", "\"reason\":\"\"", "there is no name at b.x:1:1");
        assertThat(sextant.run("doctor").out()).containsPattern("scripted +2 +ok");
    }

    @Test
    void theExitStatusSaysWhatKindOfAnswerItIs() throws IOException {
        sextant.useScriptedServer();
        sextant.configure("[servers.absent]\ncommand = \"no-such-server\"\nextensions.y = \"y\"\n");
        sextant.write("bad.x", "BUG");
        sextant.write("a.y", "name");

        assertThat(sextant.run("diagnostics", "bad.x", "a.y").status()).isEqualTo(1);
        assertThat(sextant.run("diagnostics", "a.y").status()).isEqualTo(3);
        assertFailure(3, "FAILED_PRECONDITION", "hover", "a.y:1:1");
        assertFailure(2, "NOT_FOUND", "hover", "none.x:1:1");
        assertFailure(2, "INVALID_ARGUMENT", "hover", "bad.x:1:1", "--timeout", "soon");
        assertFailure(3, "UNAVAILABLE", "status", "--target", "unix:" + scratch.resolve("none.sock"));

        Product.Result doctor = sextant.run("doctor");
        assertThat(doctor.status()).isEqualTo(3);
        assertThat(doctor.out()).contains("absent: put no-such-server on PATH");
    }

    @Test
    void installRunsARecipeOnlyWhenAsked() throws IOException {
        sextant.useScriptedServer();
        Files.deleteIfExists(sextant.home.resolve("data"));
        String config = Files.readString(sextant.home.resolve("config.toml")).replace("\"python3\"", "\"fetched\"");
        Files.writeString(sextant.home.resolve("config.toml"), config + """
                install.bin = ["."]
                install.run = [["sh", "-c", 'printf "#!/bin/sh\\nexec python3 \\"\\$@\\"" > fetched; chmod +x fetched']]
                """);
        sextant.write("a.x", "def feed");

        assertThat(sextant.run("symbols", "a.x").err()).contains("sextant install scripted");
        assertThat(sextant.run("--install", "symbols", "a.x").out()).isEqualTo("1:5: [function] def feed\n");
        assertThat(sextant.home.resolve("data/servers/scripted/fetched")).exists();
    }

    @Test
    void nestedWorkspacesDoNotShareAServersFiles() throws IOException {
        sextant.useScriptedServer();
        sextant.configure("root_markers = [\"marker\"]\n");
        sextant.write("inner/marker", "");
        sextant.write("inner/a.x", "def feed");
        sextant.run("symbols", "inner/a.x");
        sextant.run("symbols", "a.x", "--workspace", "inner");

        assertThat(sextant.run("status", "--json").json().getAsJsonArray("servers"))
                .map(server -> server.getAsJsonObject().get("log"))
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void helpAndCompletionNeedNoGateway() {
        assertThat(sextant.run("references", "--help").out()).contains("Example", "--timeout");
        assertThat(sextant.run("completion").out()).contains("complete -F", "implementations");
        assertThat(sextant.socket()).doesNotExist();
    }

    private void assertFailure(int status, String code, String... args) {
        Product.Result result =
                sextant.run(Stream.concat(Stream.of(args), Stream.of("--json")).toArray(String[]::new));
        assertThat(result.json().getAsJsonObject("error").get("code").getAsString())
                .isEqualTo(code);
        assertThat(result.status()).isEqualTo(status);
        assertThat(result.err()).startsWith("sextant: ").doesNotContain("\tat ");
    }
}
