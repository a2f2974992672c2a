package dev.chainsmith.processor.internal.host;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.read.AnnotationKind;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Shows the audit what javac compiles: local classes too, and files from the source path. */
final class UnseenAnnotations extends TreePathScanner<@Nullable Void, String>
    implements TaskListener {
  private final Trees trees;
  private final ClassAudit audit;

  UnseenAnnotations(Trees trees, ClassAudit audit) {
    this.trees = trees;
    this.audit = audit;
  }

  @Override
  public void finished(TaskEvent event) {
    TypeElement type = event.getKind() == TaskEvent.Kind.ANALYZE ? event.getTypeElement() : null;
    ClassTree declaration = type == null ? null : trees.getTree(type);
    if (type == null || declaration == null) {
      return;
    }
    // Only top-level classes are announced. Trees.getPath would throw an Error to end its search.
    TreePath path = new TreePath(new TreePath(event.getCompilationUnit()), declaration);
    String name = type.getQualifiedName().toString();
    scan(path, name);
    audit.ofEndpoints(type).ifPresent(finding -> refuse(finding, path));
    for (Tree member : declaration.getMembers()) {
      if (member instanceof MethodTree method
          && method.getName().contentEquals(GeneratedSource.TELLTALE_METHOD)
          && GeneratedSource.isAt(
              DiskFiles.pathOf(path.getCompilationUnit().getSourceFile()).orElse(null))) {
        audit.ofGeneratedSource(name).ifPresent(finding -> refuse(finding, path));
      }
    }
  }

  @Override
  public @Nullable Void visitAnnotation(AnnotationTree annotation, String topLevelName) {
    TreePath path = getCurrentPath();
    if (AnnotationKind.of(Javac.nameOf(trees, path)) != null) {
      audit
          .ofAnnotation(topLevelName, isInLocalClass(path))
          .ifPresent(finding -> refuse(finding, path));
    }
    return null;
  }

  private void refuse(Finding finding, TreePath path) {
    trees.printMessage(
        Diagnostic.Kind.ERROR, finding.message(), path.getLeaf(), path.getCompilationUnit());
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
