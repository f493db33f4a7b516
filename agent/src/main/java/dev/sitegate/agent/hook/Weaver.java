package dev.sitegate.agent.hook;

import dev.sitegate.agent.Alarm;
import dev.sitegate.text.Text;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.nio.ByteBuffer;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Weaves the hooks into a few classes, by name. Every other class costs it two look-ups. */
public final class Weaver implements ClassFileTransformer {
  private static final int VERSION_OFFSET = 6;

  private final Points points;
  private final Consumer<String> containerFound;

  private Weaver(Points points, Consumer<String> containerFound) {
    this.points = points;
    this.containerFound = containerFound;
  }

  /** With {@code reads}, the ways of reading keys are hooked as well as the containers. */
  public static void install(
      Instrumentation instrumentation, Consumer<String> containerFound, boolean reads)
      throws UnmodifiableClassException {
    Weaver weaver = new Weaver(new Points(reads), containerFound);
    instrumentation.addTransformer(weaver, true);
    List<Class<?>> loaded = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (weaver.points.byClass.containsKey(type.getName().replace('.', '/'))) {
        loaded.add(type);
      }
    }
    if (!loaded.isEmpty()) {
      instrumentation.retransformClasses(loaded.toArray(new Class<?>[0]));
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (name == null) {
      return null;
    }
    String container = points.containers.get(name);
    List<Point> wanted = points.byClass.get(name);
    try {
      if (container != null) {
        containerFound.accept(container);
      }
      return wanted == null ? null : weave(bytes, wanted);
    } catch (RuntimeException | LinkageError e) {
      // The JVM would drop the exception without a word.
      Alarm.raise(
          name + " cannot be hooked, so this container or JDK is not supported: " + Text.cause(e));
      return null;
    }
  }

  private static byte[] weave(byte[] original, List<Point> wanted) {
    // ASM refuses a class from a JDK newer than itself, but these few methods hold nothing new to
    // it.
    short version = ByteBuffer.wrap(original).getShort(VERSION_OFFSET);
    ClassReader in =
        new ClassReader(
            ByteBuffer.wrap(original.clone())
                .putShort(VERSION_OFFSET, (short) Math.min(version, Opcodes.V25))
                .array());
    ClassWriter out = new ClassWriter(in, ClassWriter.COMPUTE_MAXS);
    List<Point> missing = new ArrayList<>(wanted);
    in.accept(
        new ClassVisitor(Opcodes.ASM9, out) {
          @Override
          public MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String generic,
              String @Nullable [] exceptions) {
            MethodVisitor code = super.visitMethod(access, name, descriptor, generic, exceptions);
            for (Point point : wanted) {
              if (name.concat(descriptor).startsWith(point.signature)) {
                missing.remove(point);
                code = point.weave(code, (access & Opcodes.ACC_STATIC) != 0, descriptor);
              }
            }
            return code;
          }
        },
        0);
    if (!missing.isEmpty()) {
      throw new IllegalStateException("it has no method " + missing.get(0).signature);
    }
    return ByteBuffer.wrap(out.toByteArray()).putShort(VERSION_OFFSET, version).array();
  }
}
