package io.tricolour.support.internal.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a path leads, however it is spelt and whether or not the file is there yet. */
public final class Places {
    private static final int MOST_LINKS = 40;
    private static final Pattern DESCRIPTOR = Pattern.compile("/(?:dev|proc/\\d+(?:/task/\\d+)?)/fd/(\\d{1,9})");

    private Places() {}

    /** Follows every link, even one to a missing file, and stops at a name such as {@code /dev/fd/1}. */
    static Path real(Path file) throws IOException {
        Path place = file.toAbsolutePath();
        for (int links = 0; links < MOST_LINKS; links++) {
            Path folder = place.getParent();
            if (folder == null) {
                return place;
            }
            place = real(folder).resolve(place.getFileName()).normalize();
            if (!Files.isSymbolicLink(place)
                    || DESCRIPTOR.matcher(place.toString()).matches()) {
                return place;
            }
            place = place.resolveSibling(Files.readSymbolicLink(place));
            if (Files.notExists(place) == Files.exists(place)) {
                // The system cannot tell, as in a loop of links, and says why.
                return place.toRealPath();
            }
        }
        throw new FileSystemException(file.toString(), null, "too many levels of symbolic links");
    }

    /** The open file that a name such as {@code /dev/stdout} stands for, or -1. */
    public static int descriptor(Path file) {
        try {
            Matcher open = DESCRIPTOR.matcher(real(file).toString());
            return open.matches() ? Integer.parseInt(open.group(1)) : -1;
        } catch (IOException unknown) {
            return -1;
        }
    }

    /** A pipe, a device or an open file that the shell gave us for output. It is added to, and never replaced. */
    static boolean isStream(Path file) {
        return descriptor(file) > 0 || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
    }
}
