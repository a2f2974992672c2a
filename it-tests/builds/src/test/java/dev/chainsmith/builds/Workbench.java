package dev.chainsmith.builds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * An application and a library that it depends on, in a tool that stays running and decides for
 * itself what to recompile. Only the application runs the processor.
 */
interface Workbench {
  SourceTree app();

  SourceTree library();

  /** The application's generated sources. */
  SourceTree generated();

  /** The folders of the application's classes and the library's, in that order. */
  List<Path> classes();

  /** Builds what has changed since the last build. */
  Outcome build() throws IOException;

  default List<String> filtersOn(String url, String generatedClass) throws Exception {
    return Project.filtersOn(url, generatedClass, classes());
  }
}
