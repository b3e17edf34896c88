package io.tricolour.cli.internal.run;

import io.tricolour.core.BadInputException;
import io.tricolour.measure.internal.HeapSize;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code --heap 64m} or {@code --heap 2x}. */
final class HeapConverter implements ITypeConverter<HeapSize> {
    @Override
    public HeapSize convert(String text) {
        try {
            return HeapSize.parse(text);
        } catch (BadInputException notASize) {
            throw new TypeConversionException(notASize.getMessage());
        }
    }
}
