package nightjar.imagej.boot;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Loads Nightjar with the libraries in its own folder, which no other plugin sees. A library that
 * ImageJ has comes from ImageJ, except FFmpeg and JavaCPP: Fiji's are too old, and its other
 * plugins need them as they are.
 */
public final class PrivateLoader extends URLClassLoader {
  /** Native code can belong to one loader only, so each is kept. */
  private static final Map<Path, ClassLoader> LOADERS = new HashMap<>();

  static {
    registerAsParallelCapable();
  }

  private PrivateLoader(List<URL> jars, ClassLoader host) {
    super(jars.toArray(new URL[0]), host);
  }

  /** Whether a class or resource of this name is Nightjar's own even if ImageJ has one too. */
  public static boolean prefersOwn(String name) {
    return name.startsWith("nightjar") || name.contains("bytedeco");
  }

  /** The loader for the folder that this jar was installed in, or else this jar's own loader. */
  static synchronized ClassLoader ifInstalled() throws IOException {
    Path jar = ownJar();
    if (!LOADERS.containsKey(jar)) {
      List<URL> jars = new ArrayList<>();
      jars.add(jar.toUri().toURL());
      for (Path file : Inventory.read(jar.resolveSibling(""))) {
        if (file.toString().endsWith(Inventory.LIBRARY)) {
          jars.add(file.toUri().toURL());
        }
      }
      ClassLoader host = PrivateLoader.class.getClassLoader();
      LOADERS.put(jar, jars.size() > 1 ? new PrivateLoader(jars, host) : host);
    }
    return LOADERS.get(jar);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!isOwn(name.replace('.', '/') + ".class")) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  @Override
  public URL getResource(String name) {
    return isOwn(name) ? findResource(name) : super.getResource(name);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return isOwn(name) ? findResources(name) : super.getResources(name);
  }

  private boolean isOwn(String resource) {
    return prefersOwn(resource) && findResource(resource) != null;
  }

  private static Path ownJar() throws IOException {
    URL place = PrivateLoader.class.getProtectionDomain().getCodeSource().getLocation();
    try {
      // Unlike Paths, File takes the address of a Windows network share.
      return new File(place.toURI()).toPath();
    } catch (URISyntaxException e) {
      // Some launchers leave the spaces in an address as they are.
      return new File(place.getPath()).toPath();
    }
  }
}
