package dev.chainsmith.processor.internal.model;

/**
 * A place in an annotation. Only the reader can turn it into a position in a file.
 *
 * @param annotation the reader's number for the annotation
 * @param attribute empty for the annotation as a whole
 * @param index which of an array's values, or -1 for all
 */
public record Site(int annotation, String attribute, int index) {
  /** For a fault of the build as a whole. */
  public static final Site NOWHERE = of(-1);

  public static Site of(int annotation) {
    return new Site(annotation, "", -1);
  }

  public Site at(String attribute) {
    return at(attribute, -1);
  }

  public Site at(String attribute, int index) {
    return new Site(annotation, attribute, index);
  }
}
