package io.tricolour.dashboards.internal.result;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Turns results into JSON trees, and back. */
public final class Trees {
    /** Keys may be added within a schema, so those of a later release are passed over. */
    public static final ObjectMapper MAPPER =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private Trees() {}

    public static ObjectNode of(Record record) {
        return MAPPER.valueToTree(record);
    }
}
