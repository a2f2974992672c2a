package dev.chainsmith.builds;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** A compiler, given a command line. */
interface Tool {
  Outcome run(List<String> arguments) throws IOException;

  /** The compilers that can run in this JVM, which saves starting one for each build. */
  enum InProcess implements Tool {
    JAVAC {
      @Override
      public Outcome run(List<String> arguments) {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        int status =
            ToolProvider.getSystemJavaCompiler()
                .run(null, output, output, arguments.toArray(new String[0]));
        return new Outcome(status == 0, output.toString(Charset.defaultCharset()));
      }
    },
    ECJ {
      @Override
      public Outcome run(List<String> arguments) {
        List<String> all = new ArrayList<>(List.of("-17", "-warn:-unusedImport"));
        all.addAll(arguments);
        StringWriter output = new StringWriter();
        PrintWriter out = new PrintWriter(output);
        boolean succeeded = BatchCompiler.compile(all.toArray(new String[0]), out, out, null);
        return new Outcome(succeeded, output.toString());
      }
    }
  }
}
