package dev.linkage.jsonapi.hibernate;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hibernate.bytecode.enhance.spi.DefaultEnhancementContext;
import org.hibernate.bytecode.enhance.spi.Enhancer;
import org.hibernate.bytecode.enhance.spi.UnloadedClass;
import org.hibernate.bytecode.enhance.spi.UnloadedField;
import org.hibernate.bytecode.internal.BytecodeProviderInitiator;

/** Enhances the compiled tests in place, for the profile {@code enhanced}. Hibernate's own plugin can't see their class path. */
public final class Enhancement {
    private Enhancement() {}

    public static void main(String[] arguments) throws IOException {
        Path root = Path.of(arguments[0]);
        Enhancer enhancer = enhancer(true);
        Map<Path, String> classes = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            files.filter(file -> file.toString().endsWith(".class"))
                    .forEach(file -> classes.put(
                            file,
                            root.relativize(file)
                                    .toString()
                                    .replaceFirst("\\.class$", "")
                                    .replace(File.separatorChar, '.')));
        }
        for (Map.Entry<Path, String> each : classes.entrySet()) {
            enhancer.discoverTypes(each.getValue(), Files.readAllBytes(each.getKey()));
        }
        for (Map.Entry<Path, String> each : classes.entrySet()) {
            byte[] enhanced = enhancer.enhance(each.getValue(), Files.readAllBytes(each.getKey()));
            if (enhanced != null) {
                Files.write(each.getKey(), enhanced);
            }
        }
    }

    @SuppressWarnings(
            "removal") // The tests reach into the fields of their entities, which only the extended kind tracks.
    static Enhancer enhancer(boolean extended) {
        return BytecodeProviderInitiator.buildDefaultBytecodeProvider().getEnhancer(new DefaultEnhancementContext() {
            @Override
            public boolean doExtendedEnhancement(UnloadedClass type) {
                return extended;
            }

            @Override
            public boolean doBiDirectionalAssociationManagement(UnloadedField field) {
                return false;
            }
        });
    }
}
