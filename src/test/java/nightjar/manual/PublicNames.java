package nightjar.manual;

import ij.measure.ResultsTable;
import java.io.File;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import nightjar.cli.InProcess;
import nightjar.command.base.Catalog;
import nightjar.command.base.Definition;
import nightjar.command.base.Key;
import nightjar.compute.Monitor;
import nightjar.testing.Commands;
import nightjar.testing.Pictures;
import org.scijava.command.CommandInfo;
import org.scijava.module.ModuleItem;
import org.scijava.service.Service;

/** Every name that users' code can depend on, as the program has it now. */
final class PublicNames {
  private final List<String> lines = new ArrayList<>();

  private PublicNames() {}

  /** Headings, each followed by its indented members. */
  static List<String> list() throws ClassNotFoundException {
    PublicNames names = new PublicNames();
    for (String file : new TreeSet<>(List.of(new File("target/classes/nightjar").list()))) {
      if (file.endsWith(".class")) {
        Class<?> type = Class.forName("nightjar." + file.replace(".class", ""));
        if (Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers())) {
          names.addClass(type);
        }
      }
    }
    Catalog.all().forEach(names::addMenuEntry);
    Catalog.tools().forEach(names::addMenuEntry);
    names.addColumns();
    names.addShell();
    return names.lines;
  }

  private void add(String heading, Stream<String> members) {
    lines.add("");
    lines.add(heading);
    members.forEach(member -> lines.add("  " + member));
  }

  private void addClass(Class<?> type) {
    add(
        type.toGenericString(),
        Stream.of(
                Arrays.stream(type.getGenericInterfaces()).map(one -> "implements " + one),
                Arrays.stream(type.getDeclaredConstructors()).map(one -> one.toGenericString()),
                Arrays.stream(type.getDeclaredFields()).map(one -> one.toGenericString()),
                Arrays.stream(type.getDeclaredMethods()).map(one -> one.toGenericString()))
            .flatMap(Function.identity())
            .filter(member -> member.matches("(public|protected|implements) .*"))
            .map(member -> member.replace(type.getName() + ".", ""))
            .map(member -> member.replaceAll("^public |\\b([a-z][a-z0-9]*\\.)+", ""))
            .sorted());
  }

  private void addMenuEntry(Definition entry) {
    List<String> members = new ArrayList<>();
    if (!entry.isTool()) {
      CommandInfo command = new CommandInfo(entry.type());
      members.add("name " + entry.name());
      members.add("class " + entry.type().getName());
      members.add("other inputs: " + names(command.inputs(), entry));
      command.outputs().forEach(output -> members.add("output " + output.getName()));
    }
    for (Key key : entry.keys()) {
      members.add(key.name() + "=" + entry.defaults().get(key.name()) + ": " + key.takes());
    }
    add("menu \"" + entry.label() + "\"", members.stream());
  }

  /** What CommandService takes besides the keys and services. */
  private static String names(Iterable<ModuleItem<?>> inputs, Definition entry) {
    return StreamSupport.stream(inputs.spliterator(), false)
        .filter(input -> !Service.class.isAssignableFrom(input.getType()))
        .map(ModuleItem::getName)
        .filter(name -> !entry.has(name))
        .collect(Collectors.joining(", "));
  }

  private void addColumns() {
    Object table =
        Commands.settings("measure", "")
            .command()
            .process(Pictures.photo(8, 8), Monitor.SILENT)
            .result();
    add("columns of measure", Arrays.stream(((ResultsTable) table).getHeadings()));
  }

  private void addShell() {
    String help = InProcess.nightjar("--help").out();
    add("shell nightjar", Stream.of("flags: " + flags(help)));
    matches("(?m)^  ([a-z][a-z-]*) ", help.substring(help.indexOf("Commands:")))
        .forEach(
            word ->
                add(
                    "shell nightjar " + word,
                    Stream.of("flags: " + flags(InProcess.nightjar(word, "--help").out()))));
  }

  private static String flags(String help) {
    return matches("(?m)^ {2,6}((-\\w, )?--[a-z-]+)", help).collect(Collectors.joining(", "));
  }

  private static Stream<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
  }
}
