package dev.sextant.internal.home;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sextant.internal.io.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The secret that callers of a shared gateway present. No message or {@code toString} ever holds it. */
public final class Token {
    private static final String VARIABLE = "SEXTANT_TOKEN";
    private static final String FILE_VARIABLE = "SEXTANT_TOKEN_FILE";
    /** No child process of the gateway gets these. */
    public static final Set<String> VARIABLES = Set.of(VARIABLE, FILE_VARIABLE);

    public static final String HOW_TO_GIVE = "give --token-file FILE, or set " + VARIABLE + " or " + FILE_VARIABLE;

    private static final String SCHEME = "Bearer ";
    private static final int LONGEST = 1024;

    private final String secret;

    /** The secret must be one word of visible ASCII, as a header needs. */
    public Token(String secret) {
        this.secret = secret;
    }

    /**
     * From the file if one is named, else from the environment.
     *
     * @throws IOException with a message for the user
     */
    public static Optional<Token> find(Optional<Path> file, Map<String, String> environment) throws IOException {
        String value = environment.getOrDefault(VARIABLE, "");
        String path = environment.getOrDefault(FILE_VARIABLE, "");
        if (file.isPresent()) {
            return Optional.of(read(file.get()));
        }
        if (!value.isEmpty()) {
            return Optional.of(parse(value, VARIABLE));
        }
        return path.isEmpty() ? Optional.empty() : Optional.of(read(Path.of(path)));
    }

    /** The value of the {@code authorization} header. */
    public String authorization() {
        return SCHEME + secret;
    }

    /** Takes the same time however much of the secret is right. */
    public boolean accepts(String authorization) {
        return authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                && MessageDigest.isEqual(
                        authorization.substring(SCHEME.length()).strip().getBytes(UTF_8), secret.getBytes(UTF_8));
    }

    private static Token read(Path file) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(2 * LONGEST);
        } catch (IOException e) {
            throw new IOException("cannot read the token file " + file + ": " + Failures.describe(e), e);
        }
        return parse(new String(start, UTF_8).replace("\uFEFF", ""), file.toString());
    }

    private static Token parse(String text, String source) throws IOException {
        String secret = text.strip();
        if (!secret.matches("[!-~]{1," + LONGEST + "}")) {
            throw new IOException(
                    "%s must hold one word of at most %d visible ASCII characters; `openssl rand -hex 32` makes one"
                            .formatted(source, LONGEST));
        }
        return new Token(secret);
    }
}
