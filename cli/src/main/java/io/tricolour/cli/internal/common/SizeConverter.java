package io.tricolour.cli.internal.common;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.ByteSize;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option such as {@code --heap 64m} as bytes. */
public final class SizeConverter implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
        try {
            return ByteSize.parse(text);
        } catch (BadInputException notASize) {
            throw new TypeConversionException(notASize.getMessage());
        }
    }
}
