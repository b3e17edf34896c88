package io.tricolour.dashboards.internal.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** Joins styles, scripts and data into one HTML document, whose content security policy lets nothing else load or run. */
final class Document {
    private static final String SKELETON = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="%s">
            <link rel="icon" href="data:,">
            <title>Tricolour</title>
            <style>%s</style>
            </head>
            <body>
            <noscript>This page is drawn by its own script. Turn on JavaScript to see it.</noscript>
            <script type="application/json" id="data">%s</script>
            <script>%s</script>
            </body>
            </html>
            """;

    private final StringBuilder style = new StringBuilder();
    private final StringBuilder script = new StringBuilder("\"use strict\";\n");
    private String requests = "'none'";

    /** Appends {@code .css} and {@code .js} resources, named relative to this package. */
    Document add(String... resources) {
        for (String resource : resources) {
            (resource.endsWith(".css") ? style : script).append(read(resource)).append('\n');
        }
        return this;
    }

    /** Appends files of a library's webjar, and the notice that its licence asks each copy to carry. */
    Document addLibrary(String name, String... files) {
        String version = read("/META-INF/maven/org.webjars.npm/" + name + "/pom.properties")
                .replaceFirst("(?s).*\\bversion=(\\S+).*", "$1");
        String folder = "/META-INF/resources/webjars/" + name + "/" + version + "/";
        script.append("/* " + name + "\n\n" + read(folder + "LICENSE") + "\n*/\n");
        for (String file : files) {
            add(folder + file);
        }
        return this;
    }

    Document allowRequestsToOwnServer() {
        requests = "'self'";
        return this;
    }

    /** The document, in which the scripts find {@code data} as JSON. */
    String html(JsonNode data) {
        String policy = "default-src 'none'; img-src data:; base-uri 'none'; form-action 'none'; connect-src "
                + requests + "; style-src " + hash(style) + "; script-src " + hash(script);
        return SKELETON.formatted(policy, style, embeddable(data), script);
    }

    /** JSON with no {@code <}, so that no text in it can end its script element or open a comment. */
    private static String embeddable(JsonNode data) {
        return data.toString().replace("<", "\\u003c");
    }

    private static String hash(CharSequence source) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256")
                    .digest(source.toString().getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    /** A browser hashes a script after it has turned CRLF into LF, so that is done here too. */
    private static String read(String resource) {
        try (InputStream in = Document.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw new IllegalStateException("the build lacks the resource " + resource);
            }
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
