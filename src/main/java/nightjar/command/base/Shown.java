package nightjar.command.base;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Where and when users meet a parameter. Without this it is under "More options", always. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Shown {
  /** One of the few controls that a dialog shows at once. */
  boolean first() default false;

  /** The conditions, each {@code key=value}, under all of which the parameter has an effect. */
  String[] when() default {};

  /** For scripts alone: in no dialog, macro line or command line. */
  boolean never() default false;

  /** It cannot change the result, so a recorded line has it only if the user changed it. */
  boolean incidental() default false;

  /** The key, if it cannot be the field's name: SciJava lets no input share an output's. */
  String key() default "";

  /** Where the slider ends, if the useful values end well before the allowed ones. */
  String sliderEnd() default "";
}
