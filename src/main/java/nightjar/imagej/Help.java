package nightjar.imagej;

import nightjar.command.base.Definition;
import nightjar.command.base.Key;
import nightjar.command.base.Settings;

/** The page behind a dialog's Help button, made from the command's declarations. */
final class Help {
  private Help() {}

  static String html(Definition definition) {
    Settings defaults = definition.defaults();
    StringBuilder page = new StringBuilder("<html><body style='width: 400px'>");
    page.append("<h2>")
        .append(definition.title())
        .append("</h2><p>")
        .append(definition.description());
    if (!definition.isTool()) {
      page.append(" Your image is never changed.");
    }
    if (definition.enhances()) {
      page.append(" The result is for viewing and detection: measure intensities on the original.");
    }
    page.append(
        "</p><table><tr><th align=left>Control<th align=left>Macro key<th align=left>What it does");
    for (Key key : definition.visibleKeys()) {
      page.append("<tr valign=top><td><b>").append(key.declaration().label()).append("</b>");
      page.append("<td><code>").append(key.name()).append("</code><td>");
      page.append(key.declaration().description().replace("&", "&amp;").replace("<", "&lt;"));
      if (!defaults.get(key.name()).isEmpty()) {
        page.append(" <i>Default: ").append(defaults.get(key.name())).append("</i>");
      }
    }
    return page.append("</table></body></html>").toString();
  }
}
