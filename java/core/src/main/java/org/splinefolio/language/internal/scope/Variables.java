package org.splinefolio.language.internal.scope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.splinefolio.language.internal.codegen.Column;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;

/** The variables of a model by role, each with the inputs that stand for its entries. */
public final class Variables {
  public static final int MAX_SIZE = 200;

  private final Scope scope;
  private final Map<Role, List<FileKey>> places = new EnumMap<>(Role.class);
  private final Map<FileKey, Supplier<Tensor>> tensors = new HashMap<>();

  public Variables(Scope scope) {
    this.scope = scope;
    Arrays.stream(Role.values()).forEach(role -> places.put(role, new ArrayList<>()));
  }

  /** Declares a variable whose size, 0 for a scalar, may need names that are declared later. */
  public void declare(Role role, FileKey place, Supplier<Integer> size) {
    scope.declare(place, () -> inputs(role, place.key, size.get()));
    places.get(role).add(place);
    tensors.put(place, () -> scope.get(place.key).tensor);
  }

  /** Adds a variable that expressions cannot name. */
  public Tensor add(Role role, FileKey place, int size) {
    Tensor inputs = inputs(role, place.key, size);
    // A Markov variable's key stands for its next value too, so each role gets a place of its own.
    FileKey own = new FileKey(place.table, place.key);
    places.get(role).add(own);
    tensors.put(own, () -> inputs);
    return inputs;
  }

  public Tensor inputs(Role role, String name, int size) {
    List<Node> nodes = new ArrayList<>();
    Tensor.columns(name, size).forEach(column -> nodes.add(scope.graph.input(role, column)));
    return size == 0 ? Tensor.scalar(nodes.get(0)) : Tensor.vector(nodes);
  }

  /** The key {@code size} or, without it, the length of a list under one of the other keys. */
  public int declaredSize(FileKey variable, String... listKeys) {
    if (variable.child("size").isGiven()) {
      return scope.read(variable.child("size")).wholeNumber(1, MAX_SIZE);
    }
    for (String key : listKeys) {
      Object raw = variable.child(key).raw();
      if (raw instanceof List) {
        return ((List<?>) raw).size();
      }
    }
    return 0;
  }

  /** What a key of a variable holds, with one entry for each of the variable's. */
  public Term setting(FileKey variable, String key) {
    Term term = scope.read(variable.child(key));
    if (size(variable) == 0 && term.tensor.rank() == 1 && term.tensor.size() > 1) {
      throw term.place.error(
          "is "
              + term.tensor.describe()
              + ". Index it, or give "
              + variable.key
              + " size = "
              + term.tensor.size()
              + ".");
    }
    return term.fit(size(variable));
  }

  public List<FileKey> places(Role role) {
    return places.get(role);
  }

  public Tensor tensor(FileKey variable) {
    return tensors.get(variable).get();
  }

  /** The length of a vector variable, and 0 for a scalar. */
  public int size(FileKey variable) {
    return tensor(variable).rank() == 0 ? 0 : tensor(variable).size();
  }

  /** The inputs of a role, in the order of their columns in a batch. */
  public List<Node> inputs(Role role) {
    List<Node> inputs = new ArrayList<>();
    places(role).forEach(place -> inputs.addAll(tensor(place).nodes));
    return inputs;
  }

  /** Where each input is among {@link Batch#arguments()}. */
  public Function<Node, Column> arguments() {
    Map<List<Object>, Column> columns = new HashMap<>();
    for (Role role : Role.values()) {
      for (FileKey place : places(role)) {
        for (Node input : tensor(place).nodes) {
          Column column = new Column(Column.Table.ARGUMENTS, columns.size());
          if (columns.put(Arrays.asList(role, input.name), column) != null) {
            throw place.error("two variables would be named " + input.name + ". Rename one.");
          }
        }
      }
    }
    return input -> columns.get(Arrays.asList(input.role, input.name));
  }
}
