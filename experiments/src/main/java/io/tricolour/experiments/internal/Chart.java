package io.tricolour.experiments.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** A chart of an experiment's rows, as the report draws it. Its axes and series are named after their columns. */
record Chart(ObjectNode json, ObjectNode columns) {

    Chart series(String... keys) {
        List.of(keys).forEach(this::add);
        return this;
    }

    Chart predicted(String column) {
        add(column).put("predicted", true);
        return this;
    }

    /** One line or bar for each value of this column. */
    Chart groupBy(String column) {
        json.put("groupBy", column);
        return this;
    }

    /** Only the rows with this value, and those of earlier calls. */
    Chart where(String column, String value) {
        json.withObjectProperty("where").put(column, value);
        return this;
    }

    private ObjectNode add(String column) {
        return json.withArray("series")
                .addObject()
                .put("column", column)
                .put("label", columns.required(column).asText());
    }
}
