package org.flowtruth;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Code that was written against a release still compiles and links. The list holds each released
 * type, and below it what a caller can use of it.
 */
class ReleasedApiTest {
  private static final Path RELEASED = Path.of("src/test/resources/released-api.txt");
  private static final String INDENT = "  ";

  /** Prints the list of the named types, for a release. */
  public static void main(String[] names) throws ClassNotFoundException {
    for (String name : names) {
      Class<?> type = Class.forName(name);
      if (isVisible(type)) {
        System.out.println(name);
        members(type).forEach(member -> System.out.println(INDENT + member));
      }
    }
  }

  @Test
  void noReleasedMemberIsGoneAndNoInterfaceAsksForMore()
      throws IOException, ClassNotFoundException {
    String[] blocks = Files.readString(RELEASED).split("\n(?! )");
    assertThat(blocks).hasSizeGreaterThan(40);
    for (String block : blocks) {
      List<String> lines = block.lines().map(String::strip).toList();
      List<String> released = lines.subList(1, lines.size());
      Class<?> type = Class.forName(lines.get(0));
      assertThat(isVisible(type)).as("%s is public", type).isTrue();
      Set<String> members = members(type);
      assertThat(released)
          .as("the released members of %s", type)
          .filteredOn(member -> !member.startsWith("needs "))
          .isSubsetOf(members);
      if (released.contains("open")) {
        assertThat(members.stream().filter(member -> member.startsWith("needs ")))
            .as("what an implementation of %s must have", type)
            .isSubsetOf(released);
      }
    }
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static Set<String> members(Class<?> type) {
    Set<String> members = new TreeSet<>();
    boolean open = type.isInterface() && !type.isSealed();
    if (open) {
      members.add("open");
    }
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()),
            Arrays.stream(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> members.add("is " + name(parent)));
    for (Field field : type.getFields()) {
      members.add(
          scope(field.getModifiers()) + name(field.getGenericType()) + " " + field.getName());
    }
    Arrays.stream(type.getConstructors()).forEach(each -> members.add("new" + parameters(each)));
    for (Method method : type.getMethods()) {
      if (!method.isSynthetic()
          && !method.getName().matches("equals|hashCode|toString")
          && method.getDeclaringClass().getName().startsWith("org.flowtruth")) {
        String signature =
            name(method.getGenericReturnType()) + " " + method.getName() + parameters(method);
        members.add(scope(method.getModifiers()) + signature);
        if (open && Modifier.isAbstract(method.getModifiers())) {
          members.add("needs " + signature);
        }
      }
    }
    return members;
  }

  private static String scope(int modifiers) {
    return Modifier.isStatic(modifiers) ? "static " : "";
  }

  private static String parameters(Executable member) {
    return Arrays.stream(member.getGenericParameterTypes())
            .map(ReleasedApiTest::name)
            .collect(Collectors.joining(", ", "(", ")"))
        + Arrays.stream(member.getExceptionTypes())
            .map(type -> " throws " + name(type))
            .collect(Collectors.joining());
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("org\\.flowtruth\\.|java\\.(lang|util)\\.", "");
  }
}
