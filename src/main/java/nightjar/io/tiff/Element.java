package nightjar.io.tiff;

import ij.util.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of OME-XML, without its namespace and with only the children that are read. */
record Element(
    String name, Map<String, String> attributes, List<Element> children, StringBuilder content) {
  private static final Set<String> READ =
      Set.of("OME", "BinaryOnly", "Image", "Pixels", "Channel", "TiffData", "UUID", "Plane");

  /** The root. A DOCTYPE is refused, so no entity is expanded and no other file is opened. */
  static Element parse(String xml) throws IOException {
    Builder builder = new Builder();
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new InputSource(new StringReader(xml)), builder);
    } catch (SAXException | ParserConfigurationException e) {
      throw new IOException("its OME-XML is damaged or has a DOCTYPE", e);
    }
    return builder.document.all("OME").stream()
        .findFirst()
        .orElseThrow(() -> new IOException("its OME-XML has no OME element"));
  }

  List<Element> all(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).toList();
  }

  boolean has(String attribute) {
    return attributes.containsKey(attribute);
  }

  String text(String attribute, String absent) {
    return attributes.getOrDefault(attribute, absent);
  }

  double number(String attribute, double absent) {
    double number = Tools.parseDouble(text(attribute, ""), absent);
    return Double.isFinite(number) ? number : absent;
  }

  int whole(String attribute, int absent) {
    return (int) number(attribute, absent);
  }

  private static Element empty(String name) {
    return new Element(name, new HashMap<>(), new ArrayList<>(), new StringBuilder(0));
  }

  /** Builds the tree as the parser goes. */
  private static final class Builder extends DefaultHandler {
    private final Element document = empty("");
    private final Deque<Element> open = new ArrayDeque<>(List.of(document));

    @Override
    public void startElement(String uri, String local, String qualified, Attributes attributes) {
      Element element = empty(qualified.substring(qualified.indexOf(':') + 1));
      if (READ.contains(element.name)) {
        for (int i = 0; i < attributes.getLength(); i++) {
          element.attributes.put(attributes.getQName(i), attributes.getValue(i));
        }
        open.element().children.add(element);
      }
      open.push(element);
    }

    @Override
    public void endElement(String uri, String local, String qualified) {
      open.pop();
    }

    @Override
    public void characters(char[] text, int start, int length) {
      if (open.element().name.equals("UUID")) {
        open.element().content.append(text, start, length);
      }
    }
  }
}
