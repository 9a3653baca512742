package dev.linkage.jsonapi.openapi.contract;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The files that a description may be made of: those in its own folder, and below that. */
public interface Folder {
    /** Returns the bytes at a relative path that has no {@code ..} in it, or null if there is no such file. */
    byte @Nullable [] read(String path) throws IOException;

    /** Returns the folder of a file. No symbolic link leads out of it. */
    static Folder of(Path file) {
        return path -> {
            Path folder = requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
            Path wanted = folder.resolve(path);
            if (!Files.isRegularFile(wanted)) {
                return null;
            }
            if (!wanted.toRealPath().startsWith(folder)) {
                throw new IOException("it is a link out of the description's folder");
            }
            return Files.readAllBytes(wanted);
        };
    }

    /** Returns the package of a resource. */
    static Folder of(Class<?> owner, String resource) {
        return path -> {
            try (InputStream in =
                    owner.getResourceAsStream(resource.substring(0, resource.lastIndexOf('/') + 1) + path)) {
                return in == null ? null : in.readAllBytes();
            }
        };
    }
}
