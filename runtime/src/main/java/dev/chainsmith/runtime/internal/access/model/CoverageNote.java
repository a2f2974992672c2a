package dev.chainsmith.runtime.internal.access.model;

import dev.chainsmith.annotations.internal.Text;

/** Something that the table does not cover. */
public record CoverageNote(Topic topic, String subject) implements Comparable<CoverageNote> {
  /** The words are part of the stored format. */
  public enum Topic {
    NO_AUTHORIZATION("No authorization"),
    UNREAD_FILTER("Unread filter"),
    NOT_READ("Not read"),
    NOT_LISTED("Not listed");

    public final String words;

    Topic(String words) {
      this.words = words;
    }
  }

  public CoverageNote {
    subject = Text.escape(subject).strip();
  }

  @Override
  public int compareTo(CoverageNote other) {
    return topic == other.topic ? subject.compareTo(other.subject) : topic.compareTo(other.topic);
  }

  @Override
  public String toString() {
    return topic.words + ": " + subject;
  }
}
