package nightjar.testing;

import groovy.lang.Binding;
import groovy.lang.GroovyShell;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs a Fiji script in Groovy itself. Fiji's handling of {@code #@} lines is not on Maven Central,
 * so the inputs that they declare are filled in here.
 */
public final class GroovyScript {
  private static final Pattern INPUT = Pattern.compile("(?m)^#@ (\\w+) (?:\\(.*\\) )?(\\w+)$");

  private GroovyScript() {}

  /** Runs a script with the value that {@code inputs} gives for each input's type and name. */
  public static void run(String script, BiFunction<String, String, Object> inputs) {
    Binding binding = new Binding();
    Matcher input = INPUT.matcher(script);
    while (input.find()) {
      binding.setVariable(input.group(2), inputs.apply(input.group(1), input.group(2)));
    }
    new GroovyShell(binding).evaluate(input.replaceAll(""));
  }
}
