package dev.sitegate.agent.hook;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** One hook in one method. None adds a branch, so the method's stack map frames stay valid. */
final class Point {
  private enum Kind {
    ENTRY,
    ARGUMENT,
    EXIT,
    READ,
    INNER_READ,
    HAND_OUT
  }

  private static final String OWNER_KEY_POINT =
      "Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/String;)";

  /** The method's name and the beginning of its descriptor. */
  final String signature;

  private final Kind kind;
  private final String name;
  private final String innerCall;

  private Point(String signature, Kind kind, String name, String innerCall) {
    this.signature = signature;
    this.kind = kind;
    this.name = name;
    this.innerCall = innerCall;
  }

  /** An event about {@code this}, before the method runs. */
  static Point onEntry(String signature, String event) {
    return new Point(signature, Kind.ENTRY, event, "");
  }

  /** An event about the first argument, before the method runs. */
  static Point onArgument(String signature, String event) {
    return new Point(signature, Kind.ARGUMENT, event, "");
  }

  /** An event about {@code this}, when the method returns. */
  static Point onExit(String signature, String event) {
    return new Point(signature, Kind.EXIT, event, "");
  }

  /** The method's result, for the key that is its first argument, goes through the agent. */
  static Point onRead(String signature, String point) {
    return new Point(signature, Kind.READ, point, "");
  }

  /** Like {@link #onRead}, for the result of a call within the method. */
  static Point onInnerRead(String signature, String call, String point) {
    return new Point(signature, Kind.INNER_READ, point, call);
  }

  /** The method's result goes through the agent, whatever the key. */
  static Point onHandOut(String signature, String point) {
    return new Point(signature, Kind.HAND_OUT, point, "");
  }

  MethodVisitor weave(MethodVisitor next, boolean isStatic, String descriptor) {
    return new MethodVisitor(Opcodes.ASM9, next) {
      @Override
      public void visitCode() {
        super.visitCode();
        if (kind == Kind.ENTRY || kind == Kind.ARGUMENT) {
          event(next, kind == Kind.ENTRY ? 0 : 1);
        }
      }

      @Override
      public void visitMethodInsn(
          int opcode, String owner, String called, String type, boolean onInterface) {
        super.visitMethodInsn(opcode, owner, called, type, onInterface);
        if (called.equals(innerCall)) {
          filter(next, isStatic, descriptor);
        }
      }

      @Override
      public void visitInsn(int opcode) {
        boolean returns = opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
        if (returns && kind == Kind.EXIT) {
          event(next, 0);
        } else if (returns && (kind == Kind.READ || kind == Kind.HAND_OUT)) {
          filter(next, isStatic, descriptor);
        }
        super.visitInsn(opcode);
      }
    };
  }

  private void event(MethodVisitor code, int variable) {
    code.visitVarInsn(Opcodes.ALOAD, variable);
    code.visitLdcInsn(name);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Bridge.HOOKS,
        "event",
        "(Ljava/lang/Object;Ljava/lang/String;)V",
        false);
  }

  /** Replaces the value on top of the stack with what the hook makes of it. */
  private void filter(MethodVisitor code, boolean isStatic, String descriptor) {
    load(code, isStatic ? -1 : 0);
    load(code, descriptor.startsWith("()") ? -1 : isStatic ? 0 : 1);
    code.visitLdcInsn(name);
    if (descriptor.endsWith(")Z")) {
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC, Bridge.HOOKS, "has", "(Z" + OWNER_KEY_POINT + "Z", false);
    } else {
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          Bridge.HOOKS,
          kind == Kind.HAND_OUT ? "wrap" : "read",
          "(Ljava/lang/Object;" + OWNER_KEY_POINT + "Ljava/lang/Object;",
          false);
      code.visitTypeInsn(
          Opcodes.CHECKCAST,
          descriptor.substring(descriptor.indexOf(')') + 2, descriptor.length() - 1));
    }
  }

  private static void load(MethodVisitor code, int variable) {
    if (variable < 0) {
      code.visitInsn(Opcodes.ACONST_NULL);
    } else {
      code.visitVarInsn(Opcodes.ALOAD, variable);
    }
  }
}
