package driver;

import java.util.Scanner;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.IWorkspaceDescription;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Path;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jdt.internal.core.builder.AbstractImageBuilder;

/** Does in a workspace what a user does in the IDE's menus: one command for each line of input. */
public class Driver implements IApplication {
  private final IWorkspace workspace = ResourcesPlugin.getWorkspace();

  @Override
  public Object start(IApplicationContext context) throws CoreException {
    IWorkspaceDescription settings = workspace.getDescription();
    settings.setAutoBuilding(false);
    workspace.setDescription(settings);
    for (Scanner input = new Scanner(System.in); input.hasNextLine(); ) {
      String[] command = input.nextLine().split(" ", 2);
      switch (command[0]) {
        case "import" -> importProject(command[1]);
        case "files-at-once" -> AbstractImageBuilder.MAX_AT_ONCE = Integer.parseInt(command[1]);
        case "clean" -> workspace.build(IncrementalProjectBuilder.CLEAN_BUILD, null);
        case "rebuild" -> build(IncrementalProjectBuilder.FULL_BUILD);
        case "build" -> build(IncrementalProjectBuilder.INCREMENTAL_BUILD);
        default -> throw new IllegalArgumentException(command[0]);
      }
      System.out.println("ready");
    }
    return EXIT_OK;
  }

  private void importProject(String folder) throws CoreException {
    IProjectDescription description =
        workspace.loadProjectDescription(new Path(folder).append(".project"));
    workspace.getRoot().getProject(description.getName()).create(description, null);
    workspace.getRoot().getProject(description.getName()).open(null);
  }

  /** Prints what the Problems view would show. */
  private void build(int kind) throws CoreException {
    workspace.getRoot().refreshLocal(IResource.DEPTH_INFINITE, null);
    workspace.build(kind, null);
    for (IMarker problem :
        workspace.getRoot().findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_INFINITE)) {
      System.out.printf(
          "%s %s:%d: %s%n",
          problem.getAttribute(IMarker.SEVERITY, 0) == IMarker.SEVERITY_ERROR ? "error" : "warning",
          problem.getResource().getName(),
          problem.getAttribute(IMarker.LINE_NUMBER, 0),
          problem.getAttribute(IMarker.MESSAGE, ""));
    }
  }

  @Override
  public void stop() {}
}
