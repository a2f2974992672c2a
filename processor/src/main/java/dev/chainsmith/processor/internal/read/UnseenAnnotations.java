package dev.chainsmith.processor.internal.read;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Site;
import java.util.function.Predicate;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Refuses annotations that no processor is shown: in local and anonymous classes, and in sources
 * that javac pulls in from the source path by itself.
 */
final class UnseenAnnotations extends TreePathScanner<@Nullable Void, Boolean>
    implements TaskListener {
  private final Trees trees;
  private final Predicate<String> knownTopLevelTypes;

  UnseenAnnotations(Trees trees, Predicate<String> knownTopLevelTypes) {
    this.trees = trees;
    this.knownTopLevelTypes = knownTopLevelTypes;
  }

  @Override
  public void finished(TaskEvent event) {
    TypeElement type = event.getKind() == TaskEvent.Kind.ANALYZE ? event.getTypeElement() : null;
    TreePath path = type == null ? null : trees.getPath(type);
    if (type != null && path != null && path.getLeaf() instanceof ClassTree) {
      scan(path, knownTopLevelTypes.test(type.getQualifiedName().toString()));
    }
  }

  @Override
  public @Nullable Void visitAnnotation(AnnotationTree annotation, Boolean known) {
    TreePath path = getCurrentPath();
    boolean local = isInLocalClass(path);
    if ((local || !known) && AnnotationKind.of(Javac.nameOf(trees, path)) != null) {
      Finding finding =
          local
              ? Key.INVALID_MEMBER
                  .at(
                      Site.NOWHERE,
                      "Processors cannot see into a local or anonymous class, so this annotation would be ignored.")
                  .fix("move it to a top-level or static nested class.")
              : Key.INCOMPLETE_BUILD
                  .at(
                      Site.NOWHERE,
                      "This file was found on the source path and not shown to processors, so this annotation would be ignored.")
                  .fix("pass the file to the compiler.");
      trees.printMessage(
          Diagnostic.Kind.ERROR, finding.message(), annotation, path.getCompilationUnit());
    }
    return null;
  }

  private static boolean isInLocalClass(TreePath annotation) {
    boolean inClass = false;
    for (Tree tree : annotation) {
      if (tree instanceof ClassTree) {
        inClass = true;
      } else if (inClass && !(tree instanceof CompilationUnitTree)) {
        return true;
      }
    }
    return false;
  }
}
