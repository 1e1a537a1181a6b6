package org.flowtruth.importer.text;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.MissingResourceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.flowtruth.scenario.InputException;

/** Reads XML without ever opening a DTD or an entity, and escapes text for writing. */
public final class Xml {
  private static final Pattern MARKUP =
      Pattern.compile(
          "<!--|<!\\[CDATA\\[|<!DOCTYPE[^>\\[]{0,500}+\\[|&(?!#|(?:amp|lt|gt|quot|apos);)");

  private Xml() {}

  /** The root element. Names lose their namespace prefix. */
  public static Element parse(String text, String source) {
    refuseEntities(text, source);
    String body = text.stripLeading();
    int linesAbove = lineAt(text, text.length() - body.length()) - 1;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    Deque<Element> open = new ArrayDeque<>(List.of(Element.open("", source, 1)));
    try {
      XMLStreamReader in = factory.createXMLStreamReader(new StringReader(body));
      while (in.hasNext()) {
        switch (in.next()) {
          case XMLStreamConstants.START_ELEMENT -> element(in, source, linesAbove).pushOnto(open);
          case XMLStreamConstants.END_ELEMENT -> open.pop();
          case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
            if (open.element().children().isEmpty()) {
              open.element().text().append(in.getText());
            }
          }
          default -> {}
        }
      }
    } catch (XMLStreamException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      String detail = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      throw malformed(source + ":" + (line + linesAbove), detail);
    } catch (MissingResourceException e) {
      // The JDK has no message for a bad character in a DOCTYPE that it skips.
      throw malformed(source, "the DOCTYPE is damaged");
    }
    return open.element().children().get(0);
  }

  private static InputException malformed(String place, String detail) {
    return new InputException(
        place,
        "this is not well-formed XML (" + detail.replaceAll("\\s+", " ").strip() + ")",
        "mend it there, or save the file again");
  }

  private static Element element(XMLStreamReader in, String source, int linesAbove) {
    String name = in.getLocalName();
    Element element =
        Element.open(
            name.substring(name.indexOf(':') + 1),
            source,
            in.getLocation().getLineNumber() + linesAbove);
    for (int i = 0; i < in.getAttributeCount(); i++) {
      element.attributes().put(in.getAttributeLocalName(i), in.getAttributeValue(i));
    }
    return element;
  }

  // With a DTD that is not read, the parser would drop an unknown entity in silence.
  private static void refuseEntities(String text, String source) {
    Matcher markup = MARKUP.matcher(text);
    int from = 0;
    while (from >= 0 && markup.find(from)) {
      switch (markup.group()) {
        case "<!--" -> from = text.indexOf("-->", markup.end());
        case "<![CDATA[" -> from = text.indexOf("]]>", markup.end());
        default ->
            throw new InputException(
                source + ":" + lineAt(text, markup.start()),
                "an entity or DTD declaration stands here, and those are never expanded or fetched",
                "write the text in its place, and a plain & as &amp;");
      }
    }
  }

  private static int lineAt(String text, int offset) {
    return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
  }

  public static String escape(String text) {
    if (text.codePoints().anyMatch(c -> c == 0xFFFE || c == 0xFFFF || (c & ~0x7FF) == 0xD800)) {
      throw new InputException("", "XML cannot hold the name \"" + text + "\"", "rename it");
    }
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
