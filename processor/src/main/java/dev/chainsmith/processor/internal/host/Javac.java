package dev.chainsmith.processor.internal.host;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.read.AnnotationUse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** javac, whose syntax trees show what its processing API does not. */
final class Javac extends HostCompiler {
  private final Trees trees;
  private final JavacTask task;

  private Javac(ProcessingEnvironment env, ProcessingEnvironment unwrapped, ClassOutput output) {
    super(env, output);
    trees = Trees.instance(unwrapped);
    task = JavacTask.instance(unwrapped);
  }

  /** Only the trees come from the unwrapped environment: a build tool must see what is written. */
  static HostCompiler of(
      ProcessingEnvironment env, ProcessingEnvironment unwrapped, ClassOutput output) {
    return new Javac(env, unwrapped, output);
  }

  @Override
  Optional<Path> sourceOf(TypeElement type) {
    TreePath path = trees.getPath(type);
    return path == null
        ? Optional.empty()
        : DiskFiles.pathOf(path.getCompilationUnit().getSourceFile());
  }

  /** The messager cannot point into a repeated annotation, or at one value of an array. */
  @Override
  void print(Diagnostic.Kind kind, String message, AnnotationUse use, Site site) {
    TreePath path = trees.getPath(use.element);
    List<AnnotationTree> repeats = new ArrayList<>();
    if (path != null) {
      ModifiersTree modifiers =
          path.getLeaf() instanceof MethodTree method
              ? method.getModifiers()
              : ((ClassTree) path.getLeaf()).getModifiers();
      new TreePathScanner<@Nullable Void, @Nullable Void>() {
        @Override
        public @Nullable Void visitAnnotation(AnnotationTree annotation, @Nullable Void unused) {
          if (nameOf(trees, getCurrentPath()).equals(use.name)) {
            repeats.add(annotation);
          }
          return super.visitAnnotation(annotation, null);
        }
      }.scan(new TreePath(path, modifiers), null);
    }
    if (path == null || use.repeat >= repeats.size()) {
      super.print(kind, message, use, site);
    } else {
      trees.printMessage(
          kind, message, valueIn(repeats.get(use.repeat), site), path.getCompilationUnit());
    }
  }

  private static Tree valueIn(AnnotationTree annotation, Site site) {
    for (ExpressionTree argument : annotation.getArguments()) {
      if (argument instanceof AssignmentTree assignment
          && assignment.getVariable().toString().equals(site.attribute())) {
        Tree value = assignment.getExpression();
        if (value instanceof NewArrayTree array && !array.getInitializers().isEmpty()) {
          // javac wraps a single value in an array that has no position of its own.
          List<? extends ExpressionTree> items = array.getInitializers();
          return items.get(Math.min(Math.max(site.index(), 0), items.size() - 1));
        }
        return value;
      }
    }
    return annotation;
  }

  /** The qualified name of the annotation at a path. */
  static String nameOf(Trees trees, TreePath annotation) {
    Tree name = ((AnnotationTree) annotation.getLeaf()).getAnnotationType();
    return trees.getElement(new TreePath(annotation, name)) instanceof TypeElement type
        ? type.getQualifiedName().toString()
        : "";
  }

  @Override
  boolean isFromClassFile(TypeElement type) {
    return trees.getTree(type) == null;
  }

  @Override
  void submitClassesTo(ClassAudit audit) {
    task.addTaskListener(new UnseenAnnotations(trees, audit));
  }
}
