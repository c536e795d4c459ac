package nl.aisgateway.bank.volksbank;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One row of a page as the bank wrote it. Numbers stay text, so no amount passes through floating point. */
final class WireRow {
    private static final Map<String, Field> TOP = new HashMap<>();
    private static final Map<String, Map<String, Field>> NESTED = new HashMap<>();

    static {
        for (Field field : Field.values()) {
            String[] path = field.path().split("\\.", 2);
            Map<String, Field> level = path.length == 1 ? TOP : NESTED.computeIfAbsent(path[0], any -> new HashMap<>());
            level.put(path[path.length - 1], field);
        }
        // As the document's table spells it, and as the Berlin Group's plain-text form has it.
        TOP.put("ProprietaryBankTransactionCode", Field.PROPRIETARY_CODE);
        TOP.put("remittanceInformationStructured", Field.REFERENCE);
    }

    private final Map<Field, String> values = new EnumMap<>(Field.class);
    private final Set<Field> mistyped = EnumSet.noneOf(Field.class);
    private final boolean isObject;

    /** Reads the value at which the parser stands, whatever it is, to its end. */
    WireRow(JsonParser json) throws IOException {
        isObject = json.currentToken() == JsonToken.START_OBJECT;
        if (isObject) {
            readObject(json, TOP, NESTED);
        } else {
            json.skipChildren().finishToken();
        }
    }

    boolean isObject() {
        return isObject;
    }

    /** Whether the field holds an object or an array where text belongs. */
    boolean isMistyped(Field field) {
        return mistyped.contains(field);
    }

    /** Storable and without padding; null if absent or mistyped. */
    @Nullable
    String get(Field field) {
        return Texts.present(values.get(field));
    }

    /** Storable, and otherwise as it came; empty if it did not. */
    String untouched(Field field) {
        return Texts.storable(values.getOrDefault(field, ""));
    }

    private void readObject(JsonParser json, Map<String, Field> fields, Map<String, Map<String, Field>> objects)
            throws IOException {
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonToken token = json.nextToken();
            Map<String, Field> inner = token == JsonToken.START_OBJECT ? objects.get(name) : null;
            Field field = fields.get(name);
            if (inner != null) {
                readObject(json, inner, Map.of());
            } else if (field == null || token == JsonToken.VALUE_NULL) {
                json.skipChildren();
            } else if (token.isScalarValue()) {
                values.put(field, json.getText());
            } else {
                mistyped.add(field);
                json.skipChildren();
            }
        }
    }
}
