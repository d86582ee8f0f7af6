// A luareq adapter: it runs each Lua script that standard input names.

// BEGIN YOUR LUA
// `run` runs the file in a new state that has the standard libraries and prints to standard output.
// With LuaJ, all of this place is:
//
//   import org.luaj.vm2.lib.jse.JsePlatform;
//
//   final class YourLua {
//     static void run(String script) {
//       JsePlatform.standardGlobals().loadfile(script).call();
//     }
//   }
final class YourLua {
  static void run(String script) throws Exception {
    throw new Exception("fill in the marked place in Adapter.java to run " + script);
  }
}

// END YOUR LUA

final class Adapter {
  public static void main(String[] arguments) {
    var scripts = new java.util.Scanner(System.in);
    while (scripts.hasNextLine()) {
      try {
        YourLua.run(scripts.nextLine());
        System.out.println("luareq: done");
      } catch (Exception | StackOverflowError error) {
        System.out.println(error);
        System.out.println("luareq: failed");
      }
      System.out.flush();
    }
    // Where coroutines are threads, an unfinished one would keep the process alive.
    System.exit(0);
  }
}
