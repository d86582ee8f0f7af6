import java.util.Scanner;
import org.luaj.vm2.lib.jse.JsePlatform;

/** A luareq adapter for LuaJ, in the plain protocol. */
final class LuajAdapter {
  public static void main(String[] arguments) {
    Scanner scripts = new Scanner(System.in);
    while (scripts.hasNextLine()) {
      try {
        JsePlatform.standardGlobals().loadfile(scripts.nextLine()).call();
        System.out.println("luareq: done");
      } catch (RuntimeException | StackOverflowError error) {
        System.out.println(error);
        System.out.println("luareq: failed");
      }
      System.out.flush();
    }
    // Each unfinished coroutine is a thread, which would keep the process alive.
    System.exit(0);
  }
}
