package dev.sitegate.agent.weave;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.UnaryOperator;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.commons.ClassRemapper;
import net.bytebuddy.jar.asm.commons.Remapper;

/** Reads the bytes of one of the agent's own classes, and changes the names of the types in it. */
public final class ClassRenamer {
  private ClassRenamer() {}

  /**
   * {@code rename} sees every class name, with slashes, and every text constant. A class that does
   * not hold {@code marker} has nothing to rename, and is not parsed.
   */
  public static byte[] read(String className, String marker, UnaryOperator<String> rename)
      throws IOException {
    byte[] bytes = bytesOf(className);
    return new String(bytes, ISO_8859_1).contains(marker) ? renamed(bytes, rename) : bytes;
  }

  /** Reads an interface that extends no other, and makes it extend {@code parent}. */
  static byte[] extending(String interfaceName, String parent) throws IOException {
    ClassWriter out = new ClassWriter(0);
    ClassVisitor extender =
        new ClassVisitor(Opcodes.ASM9, out) {
          @Override
          public void visit(
              int version,
              int access,
              String name,
              String signature,
              String superName,
              String[] none) {
            super.visit(version, access, name, signature, superName, new String[] {parent});
          }
        };
    new ClassReader(bytesOf(interfaceName)).accept(extender, 0);
    return out.toByteArray();
  }

  private static byte[] bytesOf(String className) throws IOException {
    try (InputStream in =
        ClassRenamer.class.getClassLoader().getResourceAsStream(className + ".class")) {
      if (in == null) {
        throw new FileNotFoundException(className);
      }
      return in.readAllBytes();
    }
  }

  private static byte[] renamed(byte[] bytes, UnaryOperator<String> rename) {
    Remapper names =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String name) {
            return rename.apply(name);
          }

          @Override
          public Object mapValue(Object value) {
            return value instanceof String ? rename.apply((String) value) : super.mapValue(value);
          }
        };
    ClassWriter out = new ClassWriter(0);
    new ClassReader(bytes).accept(new ClassRemapper(out, names), 0);
    return out.toByteArray();
  }
}
