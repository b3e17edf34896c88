package io.tricolour.cli.internal.common;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The JSON that commands print. */
public final class Json {
    private static final int SCHEMA = 1;

    private Json() {}

    /** A top-level object, which so far holds the schema's version. */
    public static ObjectNode document() {
        return JsonNodeFactory.instance.objectNode().put("schema", SCHEMA);
    }

    /** Indented and in ASCII. A number that is not finite becomes null. */
    public static String format(JsonNode tree) {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                .addDecorator((unused, generator) -> new JsonGeneratorDelegate(generator) {
                    @Override
                    public void writeNumber(double number) throws IOException {
                        writeNumber(Double.isFinite(number) ? Double.toString(number) : null);
                    }
                })
                .build();
        DefaultPrettyPrinter indented = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withObjectEmptySeparator("")
                        .withArrayEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        try {
            return new ObjectMapper(factory).writer(indented).writeValueAsString(tree);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
