package org.splinefolio.language.internal.codegen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.splinefolio.language.internal.graph.Arithmetic;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;

/**
 * Writes the bytecode of one {@link Loop}. The code holds no name and no number of the model: its
 * constants are passed in, so periods and calibrations of one structure give identical bytes.
 */
final class LoopWriter {
  static final String CLASS_NAME = "SplinefolioLoop";
  private static final int CONSTANTS = 5;
  private static final int ROWS = 6;
  private static final int ROW = 7;

  private static final Set<Op> DEAR =
      EnumSet.of(Op.POWER, Op.EXP, Op.LOG, Op.SIN, Op.COS, Op.TANH, Op.ERF, Op.NORMCDF);

  private final Function<Node, Column> sources;
  private final List<Consumer<MethodVisitor>> setup = new ArrayList<>();
  private final List<Consumer<MethodVisitor>> body = new ArrayList<>();
  private final Map<Node, Integer> locals = new HashMap<>();
  private final DoubleStream.Builder constants = DoubleStream.builder();
  private int constantCount;
  private int nextLocal = ROW + 1;

  /** The sources say where to read an input, or a node that an earlier loop computed. */
  LoopWriter(Function<Node, Column> sources) {
    this.sources = sources;
  }

  void compute(Node node) {
    if (DEAR.contains(node.op)) {
      computeIfChanged(node);
      return;
    }
    if (node.op == Op.ELEMENT) {
      int offset = constantCount;
      Arrays.stream(node.operands).skip(1).forEach(entry -> addConstant(entry.value));
      load(node.operands[0]);
      body.add(code -> code.visitVarInsn(Opcodes.ALOAD, CONSTANTS));
      body.add(code -> code.visitLdcInsn(offset));
      call(Arithmetic.class, "lookUp", "(D[DI)D");
    } else {
      Arrays.stream(node.operands).forEach(this::load);
      operate(node.op, "(DDD".substring(0, 1 + node.operands.length) + ")D");
    }
    keep(node);
  }

  /**
   * Rows in a run often share an argument, such as a shock's node or the other states along a grid
   * line. So a dear function is called again only when an argument has changed.
   */
  private void computeIfChanged(Node node) {
    int[] now = Arrays.stream(node.operands).mapToInt(this::local).toArray();
    int[] before = Arrays.stream(now).map(operand -> undefinedLocal()).toArray();
    int result = undefinedLocal();
    locals.put(node, result);
    Label changed = new Label();
    Label done = new Label();
    for (int i = 0; i < now.length; i++) {
      variable(Opcodes.DLOAD, now[i]);
      variable(Opcodes.DLOAD, before[i]);
      instruction(Opcodes.DCMPL);
      boolean last = i + 1 == now.length;
      body.add(
          code -> code.visitJumpInsn(last ? Opcodes.IFEQ : Opcodes.IFNE, last ? done : changed));
    }
    body.add(code -> code.visitLabel(changed));
    for (int i = 0; i < now.length; i++) {
      variable(Opcodes.DLOAD, now[i]);
      instruction(Opcodes.DUP2);
      variable(Opcodes.DSTORE, before[i]);
    }
    operate(node.op, now.length == 1 ? "(D)D" : "(DD)D");
    variable(Opcodes.DSTORE, result);
    body.add(code -> code.visitLabel(done));
  }

  private int undefinedLocal() {
    int local = allocate(2);
    setup.add(
        code -> {
          code.visitLdcInsn(Double.NaN);
          code.visitVarInsn(Opcodes.DSTORE, local);
        });
    return local;
  }

  private void variable(int opcode, int local) {
    body.add(code -> code.visitVarInsn(opcode, local));
  }

  void store(Node node, Column column) {
    addressRow(column);
    load(node);
    instruction(Opcodes.DASTORE);
  }

  private void operate(Op op, String descriptor) {
    switch (op) {
      case ADD:
        instruction(Opcodes.DADD);
        break;
      case SUBTRACT:
        instruction(Opcodes.DSUB);
        break;
      case MULTIPLY:
        instruction(Opcodes.DMUL);
        break;
      case DIVIDE:
        instruction(Opcodes.DDIV);
        break;
      case NEGATE:
        instruction(Opcodes.DNEG);
        break;
      case POWER:
        call(Math.class, "pow", descriptor);
        break;
      case LESS:
        call(Arithmetic.class, "less", descriptor);
        break;
      case AT_MOST:
        call(Arithmetic.class, "atMost", descriptor);
        break;
      case EQUAL:
        call(Arithmetic.class, "equal", descriptor);
        break;
      case AND:
        call(Arithmetic.class, "and", descriptor);
        break;
      case ERF:
      case NORMCDF:
        call(Arithmetic.class, op.symbol, descriptor);
        break;
      case IF:
        call(Arithmetic.class, "select", descriptor);
        break;
      case INDEX:
        call(Arithmetic.class, "index", descriptor);
        break;
      default:
        call(Math.class, op.symbol, descriptor);
    }
  }

  private void load(Node node) {
    variable(Opcodes.DLOAD, local(node));
  }

  /** The local variable that holds a node, which is fetched into one if need be. */
  private int local(Node node) {
    if (node.isConstant()) {
      return constantLocal(node.value);
    }
    if (!locals.containsKey(node)) {
      Column column = sources.apply(node);
      if (column.entry >= 0) {
        locals.put(node, entryLocal(column));
      } else {
        addressRow(column);
        instruction(Opcodes.DALOAD);
        keep(node);
      }
    }
    return locals.get(node);
  }

  private int entryLocal(Column column) {
    int local = allocate(2);
    setup.add(
        code -> {
          code.visitVarInsn(Opcodes.ALOAD, 1 + column.table.ordinal());
          code.visitLdcInsn(column.index);
          code.visitInsn(Opcodes.AALOAD);
          code.visitLdcInsn(column.entry);
          code.visitInsn(Opcodes.DALOAD);
          code.visitVarInsn(Opcodes.DSTORE, local);
        });
    return local;
  }

  private void keep(Node node) {
    int local = allocate(2);
    locals.put(node, local);
    body.add(code -> code.visitVarInsn(Opcodes.DSTORE, local));
  }

  /** Each use gets its own, or two constants that happen to be equal would change the code. */
  private int constantLocal(double value) {
    int index = addConstant(value);
    int local = allocate(2);
    setup.add(
        code -> {
          code.visitVarInsn(Opcodes.ALOAD, CONSTANTS);
          code.visitLdcInsn(index);
          code.visitInsn(Opcodes.DALOAD);
          code.visitVarInsn(Opcodes.DSTORE, local);
        });
    return local;
  }

  private int addConstant(double value) {
    constants.add(value);
    return constantCount++;
  }

  private void addressRow(Column column) {
    int local = allocate(1);
    setup.add(
        code -> {
          code.visitVarInsn(Opcodes.ALOAD, 1 + column.table.ordinal());
          code.visitLdcInsn(column.index);
          code.visitInsn(Opcodes.AALOAD);
          code.visitVarInsn(Opcodes.ASTORE, local);
        });
    body.add(code -> code.visitVarInsn(Opcodes.ALOAD, local));
    body.add(code -> code.visitVarInsn(Opcodes.ILOAD, ROW));
  }

  private int allocate(int slots) {
    nextLocal += slots;
    return nextLocal - slots;
  }

  private void instruction(int opcode) {
    body.add(code -> code.visitInsn(opcode));
  }

  private void call(Class<?> owner, String method, String descriptor) {
    body.add(
        code -> code.visitMethodInsn(Opcodes.INVOKESTATIC, name(owner), method, descriptor, false));
  }

  private static String name(Class<?> type) {
    return type.getName().replace('.', '/');
  }

  double[] constants() {
    return constants.build().toArray();
  }

  byte[] classFile() {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL;
    String[] interfaces = {name(Loop.class)};
    writer.visit(Opcodes.V1_8, access, CLASS_NAME, null, name(Object.class), interfaces);

    MethodVisitor init = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    init.visitVarInsn(Opcodes.ALOAD, 0);
    init.visitMethodInsn(Opcodes.INVOKESPECIAL, name(Object.class), "<init>", "()V", false);
    init.visitInsn(Opcodes.RETURN);
    init.visitMaxs(0, 0);

    MethodVisitor run = writer.visitMethod(access, "run", "([[D[[D[[D[[D[DI)V", null, null);
    Label test = new Label();
    Label end = new Label();
    setup.forEach(step -> step.accept(run));
    run.visitInsn(Opcodes.ICONST_0);
    run.visitVarInsn(Opcodes.ISTORE, ROW);
    run.visitLabel(test);
    run.visitVarInsn(Opcodes.ILOAD, ROW);
    run.visitVarInsn(Opcodes.ILOAD, ROWS);
    run.visitJumpInsn(Opcodes.IF_ICMPGE, end);
    body.forEach(step -> step.accept(run));
    run.visitIincInsn(ROW, 1);
    run.visitJumpInsn(Opcodes.GOTO, test);
    run.visitLabel(end);
    run.visitInsn(Opcodes.RETURN);
    run.visitMaxs(0, 0);
    return writer.toByteArray();
  }
}
