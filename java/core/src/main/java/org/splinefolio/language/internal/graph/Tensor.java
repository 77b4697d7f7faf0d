package org.splinefolio.language.internal.graph;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A number, vector, matrix or deeper array of expressions; the last index counts fastest. */
public final class Tensor {
  public final int[] shape;
  public final List<Node> nodes;

  public Tensor(int[] shape, List<Node> nodes) {
    this.shape = shape;
    this.nodes = nodes;
  }

  public static Tensor scalar(Node node) {
    return new Tensor(new int[0], Collections.singletonList(node));
  }

  public static Tensor vector(List<Node> nodes) {
    return new Tensor(new int[] {nodes.size()}, nodes);
  }

  public int rank() {
    return shape.length;
  }

  public int size() {
    return nodes.size();
  }

  /** Entry {@code i}, where a single number stands for every entry. */
  public Node at(int i) {
    return nodes.get(size() == 1 ? 0 : i);
  }

  /** The part whose first index is {@code i}. */
  public Tensor slice(int i) {
    int stride = size() / shape[0];
    return new Tensor(
        Arrays.copyOfRange(shape, 1, rank()), nodes.subList(i * stride, (i + 1) * stride));
  }

  public Tensor map(UnaryOperator<Node> function) {
    return new Tensor(shape, nodes.stream().map(function).collect(Collectors.toList()));
  }

  public boolean hasShape(int... lengths) {
    return Arrays.equals(shape, lengths);
  }

  public boolean reads(Role... any) {
    return nodes.stream().anyMatch(node -> node.reads(any));
  }

  /** The names of the entries as result columns: the name itself, or name1, name2 and so on. */
  public List<String> columns(String name) {
    return columns(name, rank() == 0 ? 0 : size());
  }

  public static List<String> columns(String name, int size) {
    if (size == 0) {
      return Collections.singletonList(name);
    }
    return IntStream.rangeClosed(1, size).mapToObj(i -> name + i).collect(Collectors.toList());
  }

  public String describe() {
    if (rank() < 2) {
      return rank() == 0 ? "a single number" : "a vector of " + size();
    }
    return Arrays.stream(shape)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(" by ", "an array of ", ""));
  }
}
